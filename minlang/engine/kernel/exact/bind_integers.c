/* Residues and limbs of integers, for Python. */
#include "bind_exact.h"

typedef struct {
    Field field;
    Words limbs, lengths;
    u32 *out;
} Reduction;

static void residues_job(void *arguments)
{
    Reduction *a = arguments;
    residues(a->field, a->limbs.at, (const int32_t *)a->lengths.at, a->lengths.count, a->out);
}

static PyObject *reduce_integers(PyObject *Py_UNUSED(module), PyObject *tuple)
{
    Reduction a;
    if (!PyArg_ParseTuple(tuple, "O&O&O&", as_field, &a.field, as_words, &a.limbs, as_words, &a.lengths))
        return NULL;
    if (!require(fit_limbs(a.lengths, a.limbs))) return NULL;
    PyObject *result = new_words(a.lengths.count, &a.out);
    return unless_failed(!result || run(residues_job, &a), result);
}

PyMethodDef integer_functions[] = {
    {"residues", reduce_integers, METH_VARARGS, NULL},
    {"limbs", bind_limbs, METH_O, NULL},
    {"sort_terms", bind_sort_terms, METH_VARARGS, NULL},
    {0},
};

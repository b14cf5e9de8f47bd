/* Residues and Chinese remaindering, for Python. */
#include "bind_exact.h"

enum { MOST_IMAGES = 1024 };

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

typedef struct {
    const u32 *images[MOST_IMAGES];
    u32 nimages, nlimbs;
    size_t count;
    const char *basis;
    char *out;
} Combination;

static void combine_job(void *arguments)
{
    Combination *a = arguments;
    combine_images(a->images, a->nimages, a->count, (const uint8_t *)a->basis, a->nlimbs, (uint8_t *)a->out);
}

static PyObject *combine(PyObject *Py_UNUSED(module), PyObject *tuple)
{
    Combination a;
    PyObject *images;
    Py_ssize_t start, stop, nbytes;
    if (!PyArg_ParseTuple(tuple, "O!nny#", &PyTuple_Type, &images, &start, &stop, &a.basis, &nbytes))
        return NULL;
    Py_ssize_t nimages = PyTuple_GET_SIZE(images);
    if (!require(nimages && nimages <= MOST_IMAGES && nbytes % (nimages * LIMB_BYTES) == 0 && 0 <= start &&
                 start <= stop))
        return NULL;
    for (Py_ssize_t i = 0; i < nimages; i++) {
        Words image;
        if (!as_words(PyTuple_GET_ITEM(images, i), &image) || !require((size_t)stop <= image.count))
            return NULL;
        a.images[i] = image.at + start;
    }
    a.nimages = (u32)nimages, a.nlimbs = (u32)(nbytes / nimages / LIMB_BYTES),
    a.count = (size_t)(stop - start);
    PyObject *result = PyBytes_FromStringAndSize(NULL, (stop - start) * (nbytes / nimages + CARRY_BYTES));
    if (result) a.out = PyBytes_AS_STRING(result);
    return unless_failed(!result || run(combine_job, &a), result);
}

PyMethodDef integer_functions[] = {
    {"residues", reduce_integers, METH_VARARGS, NULL},
    {"combine", combine, METH_VARARGS, NULL},
    {"limbs", bind_limbs, METH_O, NULL},
    {"sort_terms", bind_sort_terms, METH_VARARGS, NULL},
    {0},
};

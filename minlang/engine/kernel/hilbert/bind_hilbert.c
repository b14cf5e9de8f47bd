/* Hilbert numerators, for Python. */
#include "../shared/binding.h"
#include "pivots.h"

typedef struct {
    Words weights, exponents;
    u32 *out;
} Arguments;

static void numerator_job(void *arguments)
{
    Arguments *a = arguments;
    u32 nvars = (u32)a->weights.count;
    hilbert_numerator(nvars, a->weights.at, (u32)(a->exponents.count / nvars), a->exponents.at,
                      (int64_t *)a->out);
}

static u64 degree_of_lcm(Words weights, Words exponents)
{
    u64 degree = 0;
    for (size_t x = 0; x < weights.count; x++) {
        u64 top = 0;
        for (size_t k = x; k < exponents.count; k += weights.count)
            top = exponents.at[k] > top ? exponents.at[k] : top;
        degree += top * weights.at[x];
    }
    return degree;
}

static PyObject *numerator(PyObject *Py_UNUSED(module), PyObject *tuple)
{
    Arguments a;
    if (!PyArg_ParseTuple(tuple, "O&O&", as_words, &a.weights, as_words, &a.exponents) ||
        !require(a.weights.count && a.exponents.count % a.weights.count == 0))
        return NULL;
    u64 length = degree_of_lcm(a.weights, a.exponents) + 1;
    if (!all_below(a.weights, DENSE_DEGREE) || !all_below(a.exponents, DENSE_DEGREE) || length > DENSE_DEGREE)
        return PyErr_Format(PyExc_OverflowError, "beyond the kernel's range");
    PyObject *result = new_words(2 * length, &a.out);
    if (result) memset(a.out, 0, length * sizeof(int64_t));
    return unless_failed(!result || run(numerator_job, &a), result);
}

PyMethodDef hilbert_functions[] = {
    {"hilbert_numerator", numerator, METH_VARARGS, NULL},
    {0},
};

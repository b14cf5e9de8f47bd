/* Chinese remaindering to the representatives nearest zero, by the explicit formula: with y_i = r_i * w_i
 * modulo p_i, the number is the sum of y_i * M / p_i, less M times the rounded sum of y_i / p_i. */
#include "../shared/binding.h"
#include "points.h"

enum { MOST_PRIMES = 1024 };

typedef struct {
    const u32 *images[MOST_PRIMES + 1];
    Words primes, weights;
    size_t count;
    u32 nlimbs;
    const char *basis;
    uint8_t *out;
} Remaindering;

static void remaindering_job(void *arguments)
{
    Remaindering *a = arguments;
    u32 nprimes = (u32)a->primes.count, *scaled = take_raw(scratch(), (nprimes + 1) * a->count, sizeof(u32));
    double *sums = take(scratch(), a->count, sizeof(double));
    for (u32 i = 0; i < nprimes; i++, scaled += a->count) {
        u32 p = a->primes.at[i];
        Factor weight = factor_of(p, a->weights.at[i]);
        double reciprocal = 1.0 / p;
        for (size_t k = 0; k < a->count; k++) {
            scaled[k] = times(p, a->images[i][k], weight);
            sums[k] += scaled[k] * reciprocal;
        }
        a->images[i] = scaled;
    }
    for (size_t k = 0; k < a->count; k++) scaled[k] = (u32)(sums[k] + 0.5);
    a->images[nprimes] = scaled;
    combine_images(a->images, nprimes + 1, a->count, (const uint8_t *)a->basis, a->nlimbs, a->out);
}

static PyObject *list_of_integers(const Remaindering *a)
{
    size_t size = (size_t)a->nlimbs * LIMB_BYTES;
    PyObject *list = PyList_New((Py_ssize_t)a->count);
    for (size_t k = 0; list && k < a->count; k++) {
        PyObject *item = _PyLong_FromByteArray(a->out + k * (size + CARRY_BYTES), size, 1, 1);
        PyList_SET_ITEM(list, (Py_ssize_t)k, item);
        list = unless_failed(!item, list);
    }
    return list;
}

static PyObject *balanced(PyObject *Py_UNUSED(module), PyObject *tuple)
{
    Remaindering a;
    PyObject *images;
    Py_ssize_t start, stop, nbytes;
    if (!PyArg_ParseTuple(tuple, "O!nnO&O&y#", &PyTuple_Type, &images, &start, &stop, as_words, &a.primes,
                          as_words, &a.weights, &a.basis, &nbytes))
        return NULL;
    size_t nprimes = (size_t)PyTuple_GET_SIZE(images), limb_row = (nprimes + 1) * LIMB_BYTES;
    if (!require(nprimes <= MOST_PRIMES && a.primes.count == nprimes && a.weights.count == nprimes &&
                 (size_t)nbytes % limb_row == 0 && 0 <= start && start <= stop))
        return NULL;
    for (size_t i = 0; i < nprimes; i++) {
        Words image;
        if (!as_words(PyTuple_GET_ITEM(images, (Py_ssize_t)i), &image) ||
            !require((size_t)stop <= image.count && a.weights.at[i] < a.primes.at[i]))
            return NULL;
        a.images[i] = image.at + start;
    }
    a.count = (size_t)(stop - start), a.nlimbs = (u32)((size_t)nbytes / limb_row);
    a.out = PyMem_Malloc(a.count * ((size_t)a.nlimbs * LIMB_BYTES + CARRY_BYTES) + 1);
    if (!a.out) return PyErr_NoMemory();
    PyObject *result = run(remaindering_job, &a) ? NULL : list_of_integers(&a);
    PyMem_Free(a.out);
    return result;
}

typedef struct {
    Words a, b;
    int verdict;
} Pair;

static u32 *with_room(Words n)
{
    return memcpy(take(scratch(), n.count + 2, sizeof(u32)), n.at, n.count * sizeof(u32));
}

static void quotients_job(void *arguments)
{
    Pair *pair = arguments;
    pair->verdict = may_meet_large_quotient(with_room(pair->a), with_room(pair->b), pair->a.count);
}

static PyObject *large_quotient(PyObject *Py_UNUSED(module), PyObject *tuple)
{
    Pair pair;
    if (!PyArg_ParseTuple(tuple, "O&O&", as_words, &pair.a, as_words, &pair.b) ||
        !require(pair.a.count == pair.b.count))
        return NULL;
    return run(quotients_job, &pair) ? NULL : PyBool_FromLong(pair.verdict);
}

PyMethodDef remainder_functions[] = {
    {"balanced", balanced, METH_VARARGS, NULL},
    {"may_meet_large_quotient", large_quotient, METH_VARARGS, NULL},
    {0},
};

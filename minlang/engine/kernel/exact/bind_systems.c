/* Passes over every term of a system, for Python. */
#include "bind_exact.h"

typedef struct {
    u32 nvars, given_nvars;
    int filler;
    Words weights, sources, exponents, starts, columns;
    Pool pool; /* of the result */
    u32 nmonomials, *table, *sorted, *origins;
} Arguments;

/* A source past the given indeterminates stands for the exponent 0, and the next for 1. */
static void pack_moved(const Arguments *a, const Layout *layout, u64 *out, u32 column, u32 *spare)
{
    const u32 *given = a->exponents.at + (size_t)column * a->given_nvars, *sources = a->sources.at;
    for (u32 i = 0; i < a->nvars; i++)
        spare[i] = sources[i] < a->given_nvars ? given[sources[i]] : sources[i] - a->given_nvars;
    pack(layout, out, spare);
}

/* The id of each term's monomial. One indeterminate may fill each polynomial up to its degree. */
static u32 *term_ids(const Arguments *a, Monomials *monomials)
{
    const Layout *layout = monomials->layout;
    size_t count = a->exponents.count / a->given_nvars, nwords = layout->nwords, field = (u32)a->filler + 1;
    u64 *given = take_raw(scratch(), count + 1, nwords * sizeof(u64)), *words = given + count * nwords;
    u32 *spare = take(scratch(), a->nvars + count, sizeof(u32)), *is_packed = spare + a->nvars;
    for (const u32 *column = a->columns.at; column < a->columns.at + a->columns.count; column++)
        if (!is_packed[*column]++) pack_moved(a, layout, given + *column * nwords, *column, spare);
    u32 *ids = take_raw(scratch(), a->columns.count, sizeof(u32));
    for (const u32 *start = a->starts.at; start + 1 < a->starts.at + a->starts.count; start++) {
        u32 top = 0;
        for (u32 t = start[0]; a->filler >= 0 && t < start[1]; t++)
            if (degree_of(given + a->columns.at[t] * nwords) > top)
                top = degree_of(given + a->columns.at[t] * nwords);
        for (u32 t = start[0]; t < start[1]; t++) {
            memcpy(words, given + a->columns.at[t] * nwords, nwords * sizeof(u64));
            u64 lacking = a->filler >= 0 ? top - degree_of(words) : 0;
            words[0] += lacking, words[field / 4] += lacking << 16 * (field % 4);
            ids[t] = monomial_id(monomials, words);
        }
    }
    return ids;
}

static void sort_job(void *arguments)
{
    Arguments *a = arguments;
    Layout layout = layout_of(a->nvars, a->weights.count ? (const int32_t *)a->weights.at : NULL);
    Monomials monomials;
    monomials_open(&monomials, scratch(), &layout);
    u32 *ids = term_ids(a, &monomials), count = a->nmonomials = monomials.count;
    u32 *order = take_raw(scratch(), count, sizeof(u32)), *ranks = take_raw(scratch(), count, sizeof(u32));
    for (u32 id = 0; id < count; id++) order[id] = id;
    sort_indices(order, count, is_greater, &monomials);
    a->table = take_raw(&a->pool, count, a->nvars * sizeof(u32));
    for (size_t k = 0; k < count; k++) {
        ranks[order[k]] = (u32)k;
        for (u32 i = 0; i < a->nvars; i++)
            a->table[k * a->nvars + i] = field_at(words_of(&monomials, order[k]), i + 1);
    }
    a->origins = take_raw(&a->pool, a->columns.count, sizeof(u32));
    a->sorted = take_raw(&a->pool, a->columns.count, sizeof(u32));
    for (u32 t = 0; t < a->columns.count; t++) ids[t] = ranks[ids[t]], a->origins[t] = t;
    for (const u32 *start = a->starts.at; start + 1 < a->starts.at + a->starts.count; start++)
        sort_indices(a->origins + start[0], start[1] - start[0], has_lower_key, ids);
    for (u32 t = 0; t < a->columns.count; t++) a->sorted[t] = ids[a->origins[t]];
}

PyObject *bind_sort_terms(PyObject *Py_UNUSED(module), PyObject *tuple)
{
    Arguments a = {0};
    if (!PyArg_ParseTuple(tuple, "O&O&IO&O&O&i", as_words, &a.sources, as_words, &a.weights, &a.given_nvars,
                          as_words, &a.exponents, as_words, &a.starts, as_words, &a.columns, &a.filler))
        return NULL;
    a.nvars = (u32)a.sources.count;
    if (!require(a.nvars && a.given_nvars && (u32)a.filler + 1 <= a.nvars &&
                 (!a.weights.count || a.weights.count == (size_t)a.nvars * a.nvars) &&
                 are_starts(a.starts, a.columns.count) &&
                 all_below(a.columns, a.exponents.count / a.given_nvars)))
        return NULL;
    PyObject *result = NULL;
    pool_open(&a.pool);
    if (!run(sort_job, &a))
        result = Py_BuildValue("NNN", bytes_of(a.table, (size_t)a.nmonomials * a.nvars),
                               bytes_of(a.sorted, a.columns.count), bytes_of(a.origins, a.columns.count));
    pool_clear(&a.pool);
    return result;
}

/* Appends the magnitude in 32-bit words, and gives their number with the sign. Returns 0 on failure. */
static int append_limbs(PyObject *limbs, size_t *used, PyObject *integer, int32_t *length)
{
    int sign;
    long long small = PyLong_AsLongLongAndOverflow(integer, &sign);
    u64 size = small < 0 ? 0 - (u64)small : (u64)small;
    Py_ssize_t count = (size > 0) + (size > UINT32_MAX);
    PyObject *bytes = NULL;
    if (sign) {
        PyObject *magnitude = PyNumber_Absolute(integer);
        PyObject *bits = magnitude ? PyObject_CallMethod(magnitude, "bit_length", NULL) : NULL;
        count = bits ? (PyLong_AsSsize_t(bits) + 31) / 32 : 0;
        bytes = bits ? PyObject_CallMethod(magnitude, "to_bytes", "ns", 4 * count, "little") : NULL;
        Py_XDECREF(magnitude);
        Py_XDECREF(bits);
        if (!bytes) return 0;
    }
    Py_ssize_t needed = (Py_ssize_t)*used + 4 * count;
    int fits = needed <= PyByteArray_GET_SIZE(limbs) || !PyByteArray_Resize(limbs, 2 * needed);
    if (fits)
        memcpy(PyByteArray_AS_STRING(limbs) + *used, bytes ? PyBytes_AS_STRING(bytes) : (char *)&size,
               4 * (size_t)count);
    Py_XDECREF(bytes);
    *used = (size_t)needed, *length = (int32_t)((sign ? sign : small) < 0 ? -count : count);
    return fits;
}

PyObject *bind_limbs(PyObject *Py_UNUSED(module), PyObject *values)
{
    PyObject *items = PySequence_Tuple(values), *limbs = PyByteArray_FromStringAndSize(NULL, 0),
             *result = NULL;
    u32 *at;
    PyObject *lengths = items && limbs ? new_words((size_t)PyTuple_GET_SIZE(items), &at) : NULL;
    size_t used = 0;
    for (Py_ssize_t k = 0; lengths && k < PyTuple_GET_SIZE(items); k++) {
        PyObject *integer = PyNumber_Index(PyTuple_GET_ITEM(items, k));
        lengths = unless_failed(!integer || !append_limbs(limbs, &used, integer, (int32_t *)at + k), lengths);
        Py_XDECREF(integer);
    }
    if (lengths) result = Py_BuildValue("y#N", PyByteArray_AS_STRING(limbs), (Py_ssize_t)used, lengths);
    Py_XDECREF(items);
    Py_XDECREF(limbs);
    return result;
}

/* F4 and its replay, for Python. */
#include "../shared/binding.h"
#include "macaulay.h"

typedef struct {
    Field field;
    u32 nvars;
    Words weights, values;
    System generators, basis;
    Guide guide;
    Pool *pool;
    Trace *trace;
    u32 *out;
    int agrees;
} Arguments;

static void groebner_job(void *arguments)
{
    Arguments *a = arguments;
    f4(a->field, a->nvars, a->weights.count ? (const int32_t *)a->weights.at : NULL, &a->generators,
       &a->guide, a->pool, &a->basis, a->trace);
}

static PyObject *moved(u32 *words, size_t count)
{
    PyObject *bytes = bytes_of(words, count);
    drop(words);
    return bytes;
}

static PyObject *groebner(PyObject *Py_UNUSED(module), PyObject *tuple)
{
    Arguments a = {0};
    Words exponents, starts, columns, numerator;
    int recorded;
    if (!PyArg_ParseTuple(tuple, "O&IO&O&O&O&O&O&Ip", as_any_field, &a.field, &a.nvars, as_words, &a.weights,
                          as_words, &exponents, as_words, &starts, as_words, &columns, as_words, &a.values,
                          as_words, &numerator, &a.guide.threads, &recorded) ||
        !require(a.nvars && (!a.weights.count || a.weights.count == (size_t)a.nvars * a.nvars) &&
                 are_values(a.values, &a.field, columns.count) && are_starts(starts, columns.count) &&
                 all_below(columns, exponents.count / a.nvars)))
        return NULL;
    a.guide.numerator = numerator.count ? (const int64_t *)numerator.at : NULL;
    a.guide.length = (u32)(numerator.count / 2);
    a.generators = (System){(u32)starts.count - 1,
                            (u32)(exponents.count / a.nvars),
                            exponents.at,
                            starts.at,
                            columns.at,
                            a.values.at};
    PyObject *trace = recorded ? new_capsule("trace", sizeof(Trace)) : Py_NewRef(Py_None), *result = NULL;
    if (!trace) return NULL;
    if (recorded) {
        a.trace = (Trace *)owner_of(trace, "trace")->value;
        a.trace->pool = &owner_of(trace, "trace")->pool;
    }
    Pool pool;
    pool_open(a.pool = &pool);
    if (!run(groebner_job, &a)) {
        const System *b = &a.basis;
        size_t nterms = b->starts[b->count];
        result = Py_BuildValue("NNNNO", moved(b->exponents, (size_t)b->nmonomials * a.nvars),
                               moved(b->starts, b->count + 1), moved(b->columns, nterms),
                               moved(b->values, nterms * words_in(&a.field)), trace);
    }
    pool_clear(&pool);
    Py_DECREF(trace);
    return result;
}

static void replay_job(void *arguments)
{
    Arguments *a = arguments;
    a->agrees = replay(a->trace, &a->field, a->values.at, a->out);
}

static PyObject *replay_trace(PyObject *Py_UNUSED(module), PyObject *tuple)
{
    Arguments a = {0};
    PyObject *trace;
    if (!PyArg_ParseTuple(tuple, "OO&O&", &trace, as_any_field, &a.field, as_words, &a.values) ||
        !owner_of(trace, "trace"))
        return NULL;
    a.trace = (Trace *)owner_of(trace, "trace")->value;
    if (!require(are_values(a.values, &a.field, a.trace->starts[a.trace->ngenerators]))) return NULL;
    PyObject *result = new_words(a.trace->nterms * words_in(&a.field), &a.out);
    result = unless_failed(!result || run(replay_job, &a), result);
    if (result && !a.agrees) Py_SETREF(result, Py_NewRef(Py_None));
    return result;
}

PyMethodDef groebner_functions[] = {
    {"groebner", groebner, METH_VARARGS, NULL},
    {"replay", replay_trace, METH_VARARGS, NULL},
    {0},
};

/* Powers in strides, univariate representations and real roots, for Python. */
#include "../shared/binding.h"
#include "points.h"

enum { SCATTERED = 12 }; /* a row, or an entry of a sparse one, costs about this many dense entries */

typedef struct {
    Powers powers;
    Words vectors, coefficients;
    unsigned long long seed;
    u32 *out, degree;
} Question;

static int as_word_matrix(PyObject *capsule, void *matrix)
{
    Owner *owner = owner_of(capsule, "matrix");
    if (owner) *(Matrix **)matrix = (Matrix *)owner->value;
    return owner && require(!((Matrix *)owner->value)->field.limbs);
}

static int as_powers(PyObject *triple, void *target)
{
    Powers *powers = target;
    return require(PyTuple_Check(triple)) &&
           PyArg_ParseTuple(triple, "O&O&I", as_word_matrix, &powers->baby, as_word_matrix, &powers->giant,
                            &powers->stride) &&
           require(powers->baby->size == powers->giant->size && powers->stride &&
                   powers->stride <= powers->baby->size);
}

static PyObject *entries(PyObject *Py_UNUSED(module), PyObject *capsule)
{
    Matrix *matrix;
    if (!as_word_matrix(capsule, &matrix)) return NULL;
    size_t cost = SCATTERED * (size_t)matrix->size;
    for (u32 i = 0; i < matrix->size; i++)
        if (matrix->shifts[i] == NONE)
            cost += (matrix->rows[i].columns ? SCATTERED : 1) * matrix->rows[i].count;
    return PyLong_FromSize_t(cost);
}

static void evaluation_job(void *arguments)
{
    Question *a = arguments;
    evaluate_in_strides(a->powers, a->coefficients.at, a->coefficients.count, a->vectors.at, a->out);
}

static PyObject *evaluation(PyObject *Py_UNUSED(module), PyObject *tuple)
{
    Question a;
    if (!PyArg_ParseTuple(tuple, "O&O&O&", as_powers, &a.powers, as_words, &a.coefficients, as_words,
                          &a.vectors) ||
        !require(a.vectors.count == a.powers.baby->size))
        return NULL;
    PyObject *result = new_words(a.vectors.count, &a.out);
    return unless_failed(!result || run(evaluation_job, &a), result);
}

static void parametrisation_job(void *arguments)
{
    Question *a = arguments;
    u32 size = a->powers.baby->size, count = (u32)(a->vectors.count / size);
    u32 *sequences = take(scratch(), 2 * a->vectors.count, sizeof(u32));
    project_powers(a->powers, a->vectors.at, count, 2 * size, a->seed, sequences);
    a->degree = parametrise(a->powers.baby->field, sequences, count, 2 * size, a->out);
}

static PyObject *parametrisation(PyObject *Py_UNUSED(module), PyObject *tuple)
{
    Question a;
    if (!PyArg_ParseTuple(tuple, "O&O&K", as_powers, &a.powers, as_words, &a.vectors, &a.seed) ||
        !require(a.vectors.count && a.vectors.count % a.powers.baby->size == 0))
        return NULL;
    PyObject *room = new_words(2 * a.vectors.count + 1, &a.out), *result = NULL;
    if (room && !run(parametrisation_job, &a))
        result = bytes_of(a.out, a.vectors.count / a.powers.baby->size * a.degree + 1);
    Py_XDECREF(room);
    return result;
}

typedef struct {
    Words coefficients;
    Cells cells;
} Subdivision;

static void subdivision_job(void *arguments)
{
    Subdivision *a = arguments;
    subdivide((const double *)a->coefficients.at, (u32)(a->coefficients.count / 2), &a->cells);
}

static PyObject *subdivision(PyObject *Py_UNUSED(module), PyObject *bytes)
{
    Pool pool;
    Subdivision a = {.cells = {&pool, NULL, 0}};
    if (!as_words(bytes, &a.coefficients)) return NULL;
    pool_open(&pool);
    PyObject *result = run(subdivision_job, &a) ? NULL : bytes_of(a.cells.at, a.cells.count);
    pool_clear(&pool);
    return result;
}

PyMethodDef point_functions[] = {
    {"entries", entries, METH_O, NULL},
    {"evaluate_in_strides", evaluation, METH_VARARGS, NULL},
    {"parametrise", parametrisation, METH_VARARGS, NULL},
    {"subdivide", subdivision, METH_O, NULL},
    {0},
};

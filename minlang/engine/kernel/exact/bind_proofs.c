/* The exact checks, for Python. */
#include "bind_exact.h"

typedef struct {
    u32 nvars, threads;
    Exact basis, other;
    int (*check)(Table *, const Exact *);
    int holds;
} Arguments;

int read_exact(PyObject *tuple, u32 nvars, Exact *system)
{
    Words exponents, starts, columns, limbs, lengths;
    if (!PyArg_ParseTuple(tuple, "O&O&O&O&O&", as_words, &exponents, as_words, &starts, as_words, &columns,
                          as_words, &limbs, as_words, &lengths) ||
        !require(nvars && are_starts(starts, columns.count) && all_below(columns, exponents.count / nvars) &&
                 lengths.count == columns.count && fit_limbs(lengths, limbs)))
        return 0;
    System shape = {
        (u32)starts.count - 1, (u32)(exponents.count / nvars), exponents.at, starts.at, columns.at, NULL};
    *system = (Exact){shape, limbs.at, (const int32_t *)lengths.at};
    return 1;
}

static void check_job(void *arguments)
{
    Arguments *a = arguments;
    Layout layout = layout_of(a->nvars, NULL); /* only the order of each polynomial's terms matters */
    Table table;
    table_open(&table, &layout, &a->basis, a->threads);
    a->holds = a->check(&table, &a->other);
}

static PyObject *checked(PyObject *tuple, int (*check)(Table *, const Exact *))
{
    Arguments a = {.check = check};
    PyObject *basis, *other;
    if (!PyArg_ParseTuple(tuple, "IO!O!I", &a.nvars, &PyTuple_Type, &basis, &PyTuple_Type, &other,
                          &a.threads) ||
        !read_exact(basis, a.nvars, &a.basis) || !read_exact(other, a.nvars, &a.other) ||
        !require(check != annihilates || a.other.shape.count == 2) || run(check_job, &a))
        return NULL;
    return PyBool_FromLong(a.holds);
}

static int basis_contains(Table *table, const Exact *generators)
{
    return all_reduce_to_zero(table, generators) && pairs_reduce_to_zero(table);
}

static PyObject *reduces_to_zero(PyObject *Py_UNUSED(module), PyObject *tuple)
{
    return checked(tuple, all_reduce_to_zero);
}

static PyObject *is_basis_containing(PyObject *Py_UNUSED(module), PyObject *tuple)
{
    return checked(tuple, basis_contains);
}

static PyObject *annihilates_element(PyObject *Py_UNUSED(module), PyObject *tuple)
{
    return checked(tuple, annihilates);
}

PyMethodDef proof_functions[] = {
    {"reduces_to_zero", reduces_to_zero, METH_VARARGS, NULL},
    {"is_basis_containing", is_basis_containing, METH_VARARGS, NULL},
    {"annihilates", annihilates_element, METH_VARARGS, NULL},
    {0},
};

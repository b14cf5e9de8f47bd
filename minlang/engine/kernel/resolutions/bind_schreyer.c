/* Schreyer's syzygies, for Python. */
#include "../shared/binding.h"
#include "schreyer.h"

typedef struct {
    Packing packing;
    Vectors vectors, out;
    u32 rank;
    int is_known_basis, is_basis;
    Pool *pool;
} Arguments;

static void syzygies_job(void *arguments)
{
    Arguments *a = arguments;
    a->is_basis = schreyer_syzygies(a->packing, &a->vectors, a->rank, a->is_known_basis, a->pool, &a->out);
}

static int fit_together(const Arguments *a, Words starts, Words terms, Words values)
{
    Packing packing = a->packing;
    size_t nterms = values.count / 2;
    int fit = packing.p <= INT32_MAX && packing.nwords >= 2 && packing.width > 1 && 32 % packing.width == 0 &&
              terms.count == 2 * nterms * packing.nwords && are_starts(starts, nterms);
    for (size_t t = 0; fit && t < nterms; t++)
        fit = terms.at[2 * t * packing.nwords] < a->rank &&
              (!packing.p || (u64)a->vectors.values[t] < packing.p);
    return fit;
}

static PyObject *syzygies(PyObject *Py_UNUSED(module), PyObject *tuple)
{
    Arguments a = {0};
    Words starts, terms, values;
    if (!PyArg_ParseTuple(tuple, "IIIIO&O&O&p", &a.packing.p, &a.packing.nwords, &a.packing.width, &a.rank,
                          as_words, &starts, as_words, &terms, as_words, &values, &a.is_known_basis))
        return NULL;
    a.vectors = (Vectors){(u32)starts.count - 1, starts.at, (u64 *)terms.at, (int64_t *)values.at};
    if (!require(fit_together(&a, starts, terms, values))) return NULL;
    Pool pool;
    pool_open(a.pool = &pool);
    PyObject *result = NULL;
    if (!run(syzygies_job, &a)) {
        size_t nterms = a.out.starts[a.out.count];
        result = !a.is_basis ? Py_NewRef(Py_None)
                             : Py_BuildValue("NNN", bytes_of(a.out.starts, (size_t)a.out.count + 1),
                                             bytes_of((u32 *)a.out.terms, 2 * nterms * a.packing.nwords),
                                             bytes_of((u32 *)a.out.values, 2 * nterms));
    }
    pool_clear(&pool);
    return result;
}

PyMethodDef schreyer_functions[] = {
    {"schreyer_syzygies", syzygies, METH_VARARGS, NULL},
    {0},
};

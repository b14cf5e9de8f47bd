/* What the functions that Python calls have in common. _native.pyi says what each does.
 *
 * Vectors cross as bytes of native 32-bit words. Objects cross as capsules that own a pool. */
#pragma once
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "../linear/linear.h"

typedef struct {
    u32 *at;
    size_t count;
} Words;

/* Converters for PyArg_ParseTuple's "O&". */
int as_words(PyObject *bytes, void *words);
int as_field(PyObject *prime, void *field); /* below 2^31 */
int as_any_field(PyObject *prime, void *field);

typedef struct {
    Pool pool;
    int busy;
    void *value;
} Owner;

PyObject *new_capsule(const char *kind, size_t size); /* its value is zeroed */
Owner *owner_of(PyObject *capsule, const char *kind); /* NULL, with an exception, for another kind */
/* Runs job(arguments) without the GIL. Returns 0, or -1 with a Python exception set. */
int run(void (*job)(void *), void *arguments);
/* Runs a job that fills or changes a capsule; refuses if another thread is doing so. */
int run_on(Owner *owner, void (*job)(void *), void *arguments);

PyObject *new_words(size_t count, u32 **at);
PyObject *bytes_of(const u32 *words, size_t count);
int require(int condition); /* raises ValueError unless it holds */
int all_below(Words words, size_t bound);
int are_values(Words words, const Field *field, size_t count);
int are_starts(Words starts, size_t nterms); /* from 0 to nterms, strictly increasing */
int fit_limbs(Words lengths, Words limbs);
PyObject *unless_failed(int status, PyObject *result);

extern PyMethodDef linear_functions[], groebner_functions[], integer_functions[], proof_functions[],
    hilbert_functions[], buchberger_functions[], point_functions[], remainder_functions[],
    schreyer_functions[];

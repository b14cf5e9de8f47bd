/* Polynomials over ZZ, between Python and the kernel. */
#pragma once
#include "../shared/binding.h"
#include "exact.h"

int read_exact(PyObject *tuple, u32 nvars, Exact *system);
PyObject *bind_buchberger(PyObject *module, PyObject *tuple);
PyObject *bind_remainders(PyObject *module, PyObject *tuple);

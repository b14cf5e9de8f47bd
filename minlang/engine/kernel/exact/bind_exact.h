/* Polynomials over ZZ, between Python and the kernel. */
#pragma once
#include "../shared/binding.h"
#include "exact.h"

int read_exact(PyObject *tuple, u32 nvars, Exact *system);
PyObject *bind_sort_terms(PyObject *module, PyObject *tuple);
PyObject *bind_limbs(PyObject *module, PyObject *values);

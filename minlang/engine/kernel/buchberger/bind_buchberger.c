/* Buchberger's algorithm and exact division, for Python. */
#include "../exact/bind_exact.h"
#include "buchberger.h"

typedef struct {
    u32 nvars, p;
    Words weights;
    Exact basis, others;
    Words numerator;
    int trusted, mode;
    unsigned long long budget;
    Signs *signs;
    Pool pool; /* of the result */
    System shape;
    u32 *limbs;
    int32_t *lengths;
    size_t nlimbs;
} Arguments;

/* Appends a coefficient's magnitude in 32-bit words, and returns how many, with its sign. */
static int32_t write_coefficient(Arguments *a, const int64_t *limbs, u32 width)
{
    u32 *words = RESERVE(&a->pool, a->limbs, a->nlimbs + 2 * (size_t)width + 1) + a->nlimbs, count = 0,
        bits = 0;
    int negative = 0;
    Bin held = 0;
    for (u32 k = 0; k < width; k++) {
        held |= (Bin)llabs(limbs[k]) << bits, negative |= limbs[k] < 0;
        for (bits += LIMB_BITS; bits >= 32; bits -= 32, held >>= 32) words[count++] = (u32)held;
    }
    for (words[count++] = (u32)held; count && !words[count - 1];) count--;
    a->nlimbs += count;
    return negative ? -(int32_t)count : (int32_t)count;
}

static void write_polynomials(Arguments *a, const Monomials *monomials, const Polynomial *polynomials,
                              u32 count)
{
    System *out = &a->shape;
    size_t nterms = 0, at = 0;
    for (u32 k = 0; k < count; k++) nterms += polynomials[k].count;
    if (nterms >= NONE) fail(OUT_OF_MEMORY);
    out->count = count;
    out->starts = take(&a->pool, (size_t)count + 1, sizeof(u32));
    out->columns = take_raw(&a->pool, nterms, sizeof(u32));
    a->lengths = take_raw(&a->pool, nterms, sizeof(int32_t));
    u32 *numbers = take(scratch(), monomials->count, sizeof(u32));
    for (const Polynomial *f = polynomials; f < polynomials + count; f++) {
        for (size_t t = 0; t < f->count; t++, at++) {
            u32 id = f->terms[t];
            if (!numbers[id]) {
                size_t start = (size_t)out->nmonomials * a->nvars;
                RESERVE(&a->pool, out->exponents, start + a->nvars);
                for (u32 i = 0; i < a->nvars; i++)
                    out->exponents[start + i] = field_at(words_of(monomials, id), i + 1);
                numbers[id] = ++out->nmonomials;
            }
            out->columns[at] = numbers[id] - 1;
            a->lengths[at] = write_coefficient(a, f->limbs + t * f->width, f->width);
        }
        out->starts[f - polynomials + 1] = (u32)at;
    }
}

static void add_divisors(Divisors *divisors, const Exact *system)
{
    const Polynomial *polynomials = read_polynomials(divisors, system);
    for (u32 k = 0; k < system->shape.count; k++)
        if (polynomials[k].count) add_divisor(divisors, polynomials[k]);
}

static Layout layout_for(const Arguments *a)
{
    return layout_of(a->nvars, a->weights.count ? (const int32_t *)a->weights.at : NULL);
}

static void buchberger_job(void *arguments)
{
    Arguments *a = arguments;
    Layout layout = layout_for(a);
    Divisors divisors;
    Division division;
    divisors_open(&divisors, &layout, a->p);
    add_divisors(&divisors, &a->others);
    divisors.basis.ngenerators = divisors.basis.npolynomials;
    add_divisors(&divisors, &a->basis);
    adopt(&divisors, a->trusted);
    division_open(&division, &divisors);
    division.budget = a->budget;
    if (a->numerator.count)
        divisors.basis.series = series_below((const int64_t *)a->numerator.at, a->numerator.count / 2);
    else if (!a->basis.shape.count && layout.is_graded)
        divisors.basis.series = series_of_complete_intersection(&divisors.basis);
    buchberger(&division, (Mode)a->mode, a->signs);
    u32 count = divisors.basis.nactive;
    Polynomial *basis = take_raw(scratch(), count, sizeof(Polynomial));
    for (u32 k = 0; k < count; k++) {
        u32 index = divisors.basis.active[k];
        basis[k] = a->mode == ONLY_IMAGES ? image_of(&divisors, index) : divisors.all[index].exact;
    }
    write_polynomials(a, &divisors.basis.monomials, basis, count);
}

static void remainders_job(void *arguments)
{
    Arguments *a = arguments;
    Layout layout = layout_for(a);
    Divisors divisors;
    Division division;
    divisors_open(&divisors, &layout, a->p);
    u32 one = monomial_id(&divisors.basis.monomials, take(scratch(), layout.nwords, sizeof(u64)));
    add_divisors(&divisors, &a->basis);
    adopt(&divisors, 1);
    Polynomial *polynomials = read_polynomials(&divisors, &a->others);
    division_open(&division, &divisors);
    restart(&division, 2 * highest_degree(&divisors));
    for (u32 k = 0; k < a->others.shape.count; k++) {
        start_polynomial(&division, &polynomials[k], a->p != 0);
        divide_out(&division);
        polynomials[k] = take_remainder(&division);
        polynomials[k].terms[0] = one;
    }
    write_polynomials(a, &divisors.basis.monomials, polynomials, a->others.shape.count);
}

static PyObject *integer_of(const u32 *words, int32_t length)
{
    size_t count = (size_t)abs(length);
    if (count < 2 || (count == 2 && words[1] >> 31 == 0)) {
        long long size = count ? words[0] | (long long)(count > 1 ? words[1] : 0) << 32 : 0;
        return PyLong_FromLongLong(length < 0 ? -size : size);
    }
    char *text = PyMem_Malloc(8 * count + 2);
    if (!text) return PyErr_NoMemory();
    text[0] = length < 0 ? '-' : '+', text[8 * count + 1] = 0;
    for (size_t k = 0; k < 8 * count; k++)
        text[8 * count - k] = "0123456789abcdef"[words[k / 8] >> 4 * (k % 8) & 15];
    PyObject *integer = PyLong_FromString(text, NULL, 16);
    PyMem_Free(text);
    return integer;
}

static PyObject *integers_of(const u32 *words, const int32_t *lengths, size_t count)
{
    PyObject *list = PyList_New((Py_ssize_t)count);
    for (size_t k = 0; list && k < count; words += abs(lengths[k++])) {
        PyObject *integer = integer_of(words, lengths[k]);
        list = unless_failed(!integer || PyList_SetItem(list, (Py_ssize_t)k, integer), list);
    }
    return list;
}

static PyObject *result_of(void (*job)(void *), Arguments *a, PyObject *basis, PyObject *others)
{
    if (!read_exact(basis, a->nvars, &a->basis) || !read_exact(others, a->nvars, &a->others) ||
        !require(a->p <= INT32_MAX && (!a->weights.count || a->weights.count == (size_t)a->nvars * a->nvars)))
        return NULL;
    PyObject *result = NULL;
    pool_open(&a->pool);
    if (!run(job, a)) {
        const System *s = &a->shape;
        size_t nterms = s->starts[s->count];
        result = Py_BuildValue("(NNNNNN)", bytes_of(s->exponents, (size_t)s->nmonomials * a->nvars),
                               bytes_of(s->starts, s->count + 1), bytes_of(s->columns, nterms),
                               bytes_of(a->limbs, a->nlimbs), bytes_of((const u32 *)a->lengths, nterms),
                               integers_of(a->limbs, a->lengths, nterms));
    }
    pool_clear(&a->pool);
    return result;
}

static PyObject *bind_buchberger(PyObject *Py_UNUSED(module), PyObject *tuple)
{
    Arguments a = {0};
    PyObject *basis, *generators, *result = NULL;
    Py_buffer signs;
    if (!PyArg_ParseTuple(tuple, "IO&O!O!IpiO&Kw*", &a.nvars, as_words, &a.weights, &PyTuple_Type, &generators,
                          &PyTuple_Type, &basis, &a.p, &a.trusted, &a.mode, as_words, &a.numerator,
                          &a.budget, &signs))
        return NULL;
    a.signs = signs.buf;
    if (require(signs.len == sizeof(Signs) && (uintptr_t)signs.buf % sizeof(u32) == 0 &&
                (a.p || a.mode != ONLY_IMAGES)))
        result = result_of(buchberger_job, &a, basis, generators);
    PyBuffer_Release(&signs);
    return result;
}

static PyObject *bind_remainders(PyObject *Py_UNUSED(module), PyObject *tuple)
{
    Arguments a = {0};
    PyObject *basis, *polynomials;
    if (!PyArg_ParseTuple(tuple, "IO&O!O!I", &a.nvars, as_words, &a.weights, &PyTuple_Type, &polynomials,
                          &PyTuple_Type, &basis, &a.p))
        return NULL;
    return result_of(remainders_job, &a, basis, polynomials);
}

PyMethodDef buchberger_functions[] = {
    {"buchberger", bind_buchberger, METH_VARARGS, NULL},
    {"remainders", bind_remainders, METH_VARARGS, NULL},
    {0},
};

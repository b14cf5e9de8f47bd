/* The module, and the conversions that its functions share. */
#include "binding.h"

int require(int condition)
{
    if (!condition) PyErr_SetString(PyExc_ValueError, "the kernel's arguments do not fit together");
    return condition;
}

int as_words(PyObject *bytes, void *words)
{
    if (!require(PyBytes_Check(bytes) && PyBytes_GET_SIZE(bytes) % sizeof(u32) == 0)) return 0;
    *(Words *)words = (Words){(u32 *)PyBytes_AS_STRING(bytes), (size_t)PyBytes_GET_SIZE(bytes) / sizeof(u32)};
    return 1;
}

int as_field(PyObject *prime, void *field)
{
    long long p = PyLong_AsLongLong(prime);
    if (PyErr_Occurred() || !require(p >= 2 && p <= INT32_MAX)) return 0;
    *(Field *)field = field_of((u32)p);
    return 1;
}

int as_any_field(PyObject *prime, void *field)
{
    int overflow;
    long long p = PyLong_AsLongLongAndOverflow(prime, &overflow);
    if (!overflow && p <= INT32_MAX) return as_field(prime, field);
    PyObject *bytes = PyObject_CallMethod(prime, "to_bytes", "is", 8 * PRIME_LIMBS, "little");
    Words words;
    int valid = bytes && as_words(bytes, &words);
    u32 limbs = PRIME_LIMBS;
    while (valid && !words.at[2 * limbs - 1] && !words.at[2 * limbs - 2]) limbs--;
    valid = valid && require(wide_open(field, words.at, limbs));
    Py_XDECREF(bytes);
    return valid;
}

int all_below(Words words, size_t bound)
{
    u32 greatest = 0;
    for (size_t k = 0; k < words.count; k++) greatest = words.at[k] > greatest ? words.at[k] : greatest;
    return !words.count || greatest < bound;
}

int are_values(Words words, const Field *field, size_t count)
{
    return words.count == count * words_in(field) && (field->limbs || all_below(words, field->p));
}

int are_starts(Words starts, size_t nterms)
{
    for (size_t k = 1; k < starts.count; k++)
        if (starts.at[k] <= starts.at[k - 1]) return 0;
    return starts.count && starts.at[0] == 0 && starts.at[starts.count - 1] == nterms;
}

int fit_limbs(Words lengths, Words limbs)
{
    size_t total = 0;
    for (size_t k = 0; k < lengths.count; k++) total += (size_t)llabs((int32_t)lengths.at[k]);
    return total == limbs.count;
}

static void release(PyObject *capsule)
{
    Owner *owner = PyCapsule_GetPointer(capsule, PyCapsule_GetName(capsule));
    pool_clear(&owner->pool);
    free(owner);
}

PyObject *new_capsule(const char *kind, size_t size)
{
    Owner *owner = calloc(1, sizeof(Owner) + size);
    if (!owner) return PyErr_NoMemory();
    pool_open(&owner->pool);
    owner->value = owner + 1;
    PyObject *capsule = PyCapsule_New(owner, kind, release);
    if (!capsule) free(owner);
    return capsule;
}

Owner *owner_of(PyObject *capsule, const char *kind)
{
    return capsule ? PyCapsule_GetPointer(capsule, kind) : NULL;
}

static PyObject *poll_hook;

static int poll_python(void *thread, const char *progress)
{
    PyEval_RestoreThread(thread);
    if (!PyErr_CheckSignals() && poll_hook) Py_XDECREF(PyObject_CallFunction(poll_hook, "s", progress));
    int stop = PyErr_Occurred() != NULL;
    PyEval_SaveThread();
    return stop;
}

int run(void (*job)(void *), void *arguments)
{
    PyThreadState *thread = PyEval_SaveThread();
    Failure failure = run_call(job, arguments, poll_python, thread);
    PyEval_RestoreThread(thread);
    if (failure == OUT_OF_MEMORY) PyErr_NoMemory();
    if (failure == OUT_OF_RANGE) PyErr_SetString(PyExc_OverflowError, "beyond the kernel's range");
    return failure == FINE ? 0 : -1;
}

int run_on(Owner *owner, void (*job)(void *), void *arguments)
{
    if (owner->busy) {
        PyErr_SetString(PyExc_RuntimeError, "this ideal is in use by another thread");
        return -1;
    }
    owner->busy = 1;
    int status = run(job, arguments);
    owner->busy = 0;
    return status;
}

PyObject *new_words(size_t count, u32 **at)
{
    PyObject *bytes = bytes_of(NULL, count);
    if (bytes) *at = (u32 *)PyBytes_AS_STRING(bytes);
    return bytes;
}

PyObject *bytes_of(const u32 *words, size_t count)
{
    return PyBytes_FromStringAndSize((const char *)words, (Py_ssize_t)(count * sizeof(u32)));
}

PyObject *unless_failed(int status, PyObject *result)
{
    if (status) Py_CLEAR(result);
    return result;
}

static PyObject *instruction_sets(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(none))
{
    PyObject *names = PyList_New(0);
    for (u32 rank = 0; names && supported_loops(rank); rank++) {
        PyObject *name = PyUnicode_FromString(supported_loops(rank)->name);
        names = unless_failed(!name || PyList_Append(names, name), names);
        Py_XDECREF(name);
    }
    return names;
}

static PyObject *use_instructions(PyObject *Py_UNUSED(module), PyObject *name)
{
    const char *text = PyUnicode_AsUTF8(name);
    if (!text) return NULL;
    u32 rank = 0;
    while (supported_loops(rank) && strcmp(supported_loops(rank)->name, text)) rank++;
    if (!require(supported_loops(rank) != NULL)) return NULL;
    loops = supported_loops(rank);
    Py_RETURN_NONE;
}

static PyObject *on_poll(PyObject *Py_UNUSED(module), PyObject *callable)
{
    Py_XSETREF(poll_hook, Py_NewRef(callable));
    Py_RETURN_NONE;
}

static PyMethodDef functions[] = {
    {"instruction_sets", instruction_sets, METH_NOARGS, NULL},
    {"use_instructions", use_instructions, METH_O, NULL},
    {"on_poll", on_poll, METH_O, NULL},
    {0},
};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "_native", .m_size = -1,
                                 .m_methods = functions};

PyMODINIT_FUNC PyInit__native(void)
{
    loops = supported_loops(0);
    PyObject *module = PyModule_Create(&definition);
    PyMethodDef *tables[] = {linear_functions, groebner_functions,  integer_functions,
                             proof_functions,  hilbert_functions,   buchberger_functions,
                             point_functions,  remainder_functions, schreyer_functions};
    for (size_t k = 0; module && k < sizeof tables / sizeof *tables; k++)
        module = unless_failed(PyModule_AddFunctions(module, tables[k]), module);
    return module;
}

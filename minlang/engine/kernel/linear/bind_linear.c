/* Matrices, Krylov sequences and spans, for Python. */
#include "../shared/binding.h"

/* The arguments of any function here; each uses a few. */
typedef struct {
    Field field;
    Owner *owner;
    Pool *pool;
    Matrix *matrix;
    Action action;
    Words vector, coefficients, steps, successors, starts, columns, positions;
    u32 size, terms, patience, threads, count, *out, *lengths;
    unsigned long long seed;
    int valid;
} Arguments;

static int has_length(Words vector, const Field *field, size_t length)
{
    return vector.count == length * words_in(field);
}

static u32 length_of(Words vector, const Field *field) { return (u32)(vector.count / words_in(field)); }

static int as_matrix(PyObject *capsule, void *matrix)
{
    Owner *owner = owner_of(capsule, "matrix");
    if (owner) *(Matrix **)matrix = (Matrix *)owner->value;
    return owner != NULL;
}

static int as_border(PyObject *capsule, void *owner)
{
    return (*(Owner **)owner = owner_of(capsule, "border")) != NULL;
}

static int as_span(PyObject *capsule, void *owner)
{
    return (*(Owner **)owner = owner_of(capsule, "span")) != NULL;
}

/* Reads a tuple of matrices, `nblocks` for each indeterminate. The caller frees action->matrices. */
static int read_action(Action *action, PyObject *matrices, u32 nblocks, const Field *field, size_t size)
{
    size_t count = (size_t)PyTuple_GET_SIZE(matrices), total = 0;
    if (!require(nblocks && count % nblocks == 0)) return 0;
    *action = (Action){PyMem_Calloc(count + 1, sizeof(Matrix *)), (u32)(count / nblocks), nblocks};
    if (!action->matrices) return PyErr_NoMemory() != NULL;
    for (size_t k = 0; k < count; k++) {
        if (!as_matrix(PyTuple_GET_ITEM(matrices, k), &action->matrices[k])) return 0;
        if (!require(action->matrices[k]->field.limbs == field->limbs)) return 0;
        total += action->matrices[k]->size;
        if ((k + 1) % nblocks == 0 && !require(total == (k + 1) / nblocks * size)) return 0;
    }
    return 1;
}

/* A new capsule, filled by a job. `changed` is another capsule that the job writes to, or NULL. */
static PyObject *made(const char *kind, size_t size, void (*job)(void *), Arguments *a, Owner *changed)
{
    PyObject *capsule = new_capsule(kind, size);
    if (!capsule) return NULL;
    Owner *owner = owner_of(capsule, kind);
    a->pool = &owner->pool, a->matrix = (Matrix *)owner->value, a->owner = changed ? changed : owner;
    return unless_failed(run_on(a->owner, job, a), capsule);
}

static void border_job(void *arguments)
{
    Arguments *a = arguments;
    Border *border = (Border *)a->owner->value;
    u32 nleads = (u32)a->starts.count - 1, nborder = nleads + (u32)(a->steps.count / 2);
    *border = (Border){a->field, a->pool, a->size, (u32)(a->successors.count / a->size), nleads, nborder,
                       NULL,     NULL,    NULL};
    border->successors = copy(a->pool, a->successors.at, a->successors.count, sizeof(u32));
    border->steps = copy(a->pool, a->steps.at, a->steps.count, sizeof(u32));
    border->forms = take(a->pool, nborder, sizeof(Row));
    u32 *spare = take(scratch(), a->size, bytes_in(&a->field));
    for (u32 k = 0; k < nleads && a->valid; k++) {
        u32 start = a->starts.at[k];
        Row polynomial = {a->starts.at[k + 1] - start, a->columns.at + start,
                          a->coefficients.at + start * words_in(&a->field)};
        a->valid = border_set_lead(border, k, polynomial, a->positions.at, spare);
    }
}

static PyObject *border(PyObject *Py_UNUSED(module), PyObject *tuple)
{
    Arguments a = {.valid = 1};
    if (!PyArg_ParseTuple(tuple, "O&IO&O&O&O&O&O&", as_any_field, &a.field, &a.size, as_words, &a.successors,
                          as_words, &a.steps, as_words, &a.positions, as_words, &a.starts, as_words,
                          &a.columns, as_words, &a.coefficients) ||
        !require(a.size && are_starts(a.starts, a.columns.count) &&
                 has_length(a.coefficients, &a.field, a.columns.count) &&
                 all_below(a.columns, a.positions.count) && all_below(a.positions, a.size) &&
                 all_below(a.successors, a.size + a.starts.count - 1 + a.steps.count / 2)))
        return NULL;
    PyObject *result = made("border", sizeof(Border), border_job, &a, NULL);
    return unless_failed(!result || !require(a.valid), result);
}

static void linear_job(void *arguments)
{
    Arguments *a = arguments;
    linear_matrix(a->matrix, a->pool, (Border *)a->owner->value, a->coefficients.at);
}

static PyObject *linear(PyObject *Py_UNUSED(module), PyObject *tuple)
{
    Arguments a;
    if (!PyArg_ParseTuple(tuple, "O&O&", as_border, &a.owner, as_words, &a.coefficients) ||
        !require(has_length(a.coefficients, &((Border *)a.owner->value)->field,
                            ((Border *)a.owner->value)->nvars + 1)))
        return NULL;
    return made("matrix", sizeof(Matrix), linear_job, &a, a.owner);
}

static void unfolded_job(void *arguments)
{
    Arguments *a = arguments;
    matrix_open(a->matrix, a->pool, a->field, length_of(a->vector, &a->field));
    unfolded_matrix(a->matrix, a->pool, a->action.matrices, a->vector.at, a->steps.at);
}

static PyObject *unfolded(PyObject *Py_UNUSED(module), PyObject *tuple)
{
    Arguments a = {0};
    PyObject *factors, *result = NULL;
    if (PyArg_ParseTuple(tuple, "O&O!O&O&", as_any_field, &a.field, &PyTuple_Type, &factors, as_words,
                         &a.vector, as_words, &a.steps) &&
        read_action(&a.action, factors, 1, &a.field, length_of(a.vector, &a.field))) {
        int valid = a.steps.count + 2 == 2 * (size_t)length_of(a.vector, &a.field);
        for (size_t k = 0; valid && k < a.steps.count; k += 2)
            valid = a.steps.at[k] <= k / 2 && a.steps.at[k + 1] < a.action.nvars;
        if (require(valid)) result = made("matrix", sizeof(Matrix), unfolded_job, &a, NULL);
    }
    PyMem_Free(a.action.matrices);
    return result;
}

static void diagonal_job(void *arguments)
{
    Arguments *a = arguments;
    u32 size = length_of(a->vector, &a->field), *columns = take(a->pool, size, sizeof(u32));
    u32 *values = copy(a->pool, a->vector.at, size, bytes_in(&a->field));
    matrix_open(a->matrix, a->pool, a->field, size);
    for (u32 i = 0; i < size; i++) {
        columns[i] = i, a->matrix->shifts[i] = NONE;
        a->matrix->rows[i] = (Row){1, columns + i, values + i * words_in(&a->field)};
    }
}

static PyObject *diagonal(PyObject *Py_UNUSED(module), PyObject *tuple)
{
    Arguments a;
    if (!PyArg_ParseTuple(tuple, "O&O&", as_any_field, &a.field, as_words, &a.vector)) return NULL;
    return made("matrix", sizeof(Matrix), diagonal_job, &a, NULL);
}

static void evaluate_job(void *arguments)
{
    Arguments *a = arguments;
    u32 *padded = take(scratch(), a->vector.count, sizeof(u32));
    evaluate(a->matrix, a->coefficients.at, length_of(a->coefficients, &a->matrix->field), a->vector.at,
             a->threads, padded);
    memcpy(a->out, padded, a->vector.count * sizeof(u32));
}

static PyObject *evaluate_at(PyObject *Py_UNUSED(module), PyObject *tuple)
{
    Arguments a;
    if (!PyArg_ParseTuple(tuple, "O&O&O&I", as_matrix, &a.matrix, as_words, &a.coefficients, as_words,
                          &a.vector, &a.threads) ||
        !require(has_length(a.vector, &a.matrix->field, a.matrix->size)))
        return NULL;
    PyObject *result = new_words(a.vector.count, &a.out);
    return unless_failed(!result || run(evaluate_job, &a), result);
}

static void recurrence_job(void *arguments)
{
    Arguments *a = arguments;
    a->count =
        1 + shortest_recurrence(a->matrix, a->vector.at, a->terms, a->patience, a->seed, a->threads, a->out);
}

static PyObject *recurrence(PyObject *Py_UNUSED(module), PyObject *tuple)
{
    Arguments a;
    if (!PyArg_ParseTuple(tuple, "O&O&IIKI", as_matrix, &a.matrix, as_words, &a.vector, &a.terms, &a.patience,
                          &a.seed, &a.threads) ||
        !require(has_length(a.vector, &a.matrix->field, a.matrix->size) && a.terms <= INT32_MAX))
        return NULL;
    size_t words = words_in(&a.matrix->field);
    PyObject *room = new_words(((size_t)a.terms + 1) * words, &a.out);
    PyObject *result = !room || run(recurrence_job, &a) ? NULL : bytes_of(a.out, a.count * words);
    Py_XDECREF(room);
    return result;
}

static void span_job(void *arguments)
{
    Arguments *a = arguments;
    span_open((Span *)a->owner->value, a->pool, a->field, a->size);
}

static PyObject *span(PyObject *Py_UNUSED(module), PyObject *tuple)
{
    Arguments a;
    if (!PyArg_ParseTuple(tuple, "O&I", as_any_field, &a.field, &a.size) || !require(a.size < INT32_MAX))
        return NULL;
    return made("span", sizeof(Span), span_job, &a, NULL);
}

static void absorb_job(void *arguments)
{
    Arguments *a = arguments;
    span_absorb((Span *)a->owner->value, &a->action, a->vector.at);
}

static PyObject *absorb(PyObject *Py_UNUSED(module), PyObject *tuple)
{
    Arguments a = {0};
    PyObject *matrices, *result = NULL;
    if (!PyArg_ParseTuple(tuple, "O&O!IO&", as_span, &a.owner, &PyTuple_Type, &matrices, &a.count, as_words,
                          &a.vector))
        return NULL;
    Span *span = (Span *)a.owner->value;
    if (require(has_length(a.vector, &span->echelon.field, span->size) && !span->nkept) &&
        read_action(&a.action, matrices, a.count, &span->echelon.field, span->size) &&
        !run_on(a.owner, absorb_job, &a))
        result = PyLong_FromUnsignedLong(span->echelon.rank);
    PyMem_Free(a.action.matrices);
    return result;
}

/* Inserts the given vector, if any, and then one product for each step. Stops at a step with no parent. */
static void extend_job(void *arguments)
{
    Arguments *a = arguments;
    Span *span = (Span *)a->owner->value;
    size_t words = words_in(&span->echelon.field);
    u32 *product = take(scratch(), span->size * words, sizeof(u32)), given = a->vector.count != 0;
    size_t count = given + a->steps.count / 2, written = 0;
    a->lengths = take(a->pool, count, sizeof(u32));
    for (a->count = 0; a->count < count; a->count++) {
        if (a->count >= given) {
            const u32 *step = a->steps.at + 2 * (size_t)(a->count - given);
            if (step[0] >= span->nkept || step[1] >= a->action.nvars) return;
            act(&a->action, step[1], span->kept[step[0]], product);
        }
        RESERVE(a->pool, a->out, written + span->size * words);
        int independent = span_insert(span, a->count < given ? a->vector.at : product, a->out + written);
        a->lengths[a->count] = independent ? NONE : (u32)(span->nkept * words);
        written += independent ? 0 : span->nkept * words;
    }
}

static PyObject *list_of_relations(const Arguments *a)
{
    PyObject *list = PyList_New(a->count);
    const u32 *at = a->out;
    for (u32 k = 0; list && k < a->count; k++) {
        PyObject *item = a->lengths[k] == NONE ? Py_NewRef(Py_None) : bytes_of(at, a->lengths[k]);
        if (a->lengths[k] != NONE) at += a->lengths[k];
        PyList_SET_ITEM(list, k, item);
        list = unless_failed(!item, list);
    }
    return list;
}

static PyObject *extend(PyObject *Py_UNUSED(module), PyObject *tuple)
{
    Arguments a = {0};
    PyObject *matrices, *result = NULL;
    if (!PyArg_ParseTuple(tuple, "O&O!IO&O&", as_span, &a.owner, &PyTuple_Type, &matrices, &a.count, as_words,
                          &a.vector, as_words, &a.steps))
        return NULL;
    u32 size = ((Span *)a.owner->value)->size;
    const Field *field = &((Span *)a.owner->value)->echelon.field;
    Pool pool;
    pool_open(a.pool = &pool);
    if (require(!a.vector.count || has_length(a.vector, field, size)) &&
        read_action(&a.action, matrices, a.count, field, size) && !run_on(a.owner, extend_job, &a))
        result = list_of_relations(&a);
    pool_clear(&pool);
    PyMem_Free(a.action.matrices);
    return result;
}

PyMethodDef linear_functions[] = {
    {"border", border, METH_VARARGS, NULL},
    {"linear", linear, METH_VARARGS, NULL},
    {"unfolded", unfolded, METH_VARARGS, NULL},
    {"diagonal", diagonal, METH_VARARGS, NULL},
    {"evaluate", evaluate_at, METH_VARARGS, NULL},
    {"recurrence", recurrence, METH_VARARGS, NULL},
    {"span", span, METH_VARARGS, NULL},
    {"absorb", absorb, METH_VARARGS, NULL},
    {"extend", extend, METH_VARARGS, NULL},
    {0},
};

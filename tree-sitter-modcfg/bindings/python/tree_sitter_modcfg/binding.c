#include <Python.h>

const struct TSLanguage *tree_sitter_modcfg(void);

static PyObject *get_language(PyObject *module, PyObject *unused) {
  (void)module, (void)unused;
  return PyCapsule_New((void *)tree_sitter_modcfg(), "tree_sitter.Language", NULL);
}

static PyMethodDef functions[] = {
    {"language", get_language, METH_NOARGS, "Returns the grammar, for tree_sitter.Language."},
    {0},
};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "_binding", .m_methods = functions};

PyMODINIT_FUNC PyInit__binding(void) { return PyModuleDef_Init(&definition); }

#ifndef TREE_SITTER_MODCFG_H_
#define TREE_SITTER_MODCFG_H_

#ifdef __cplusplus
extern "C" {
#endif

// The ModCFG grammar, for ts_parser_set_language. It needs tree-sitter 0.25 or later.
const struct TSLanguage *tree_sitter_modcfg(void);

#ifdef __cplusplus
}
#endif

#endif

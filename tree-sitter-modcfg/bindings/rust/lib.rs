//! The ModCFG grammar for tree-sitter 0.25 or later.
//!
//! ```
//! let mut parser = tree_sitter::Parser::new();
//! parser.set_language(&tree_sitter_modcfg::LANGUAGE.into()).unwrap();
//! let tree = parser.parse("port: 8080", None).unwrap();
//! assert_eq!(tree.root_node().kind(), "document");
//! ```

use tree_sitter_language::LanguageFn;

extern "C" {
    fn tree_sitter_modcfg() -> *const ();
}

/// The grammar, for `Parser::set_language`.
pub const LANGUAGE: LanguageFn = unsafe { LanguageFn::from_raw(tree_sitter_modcfg) };

/// The kinds of nodes and their fields, as JSON.
pub const NODE_TYPES: &str = include_str!("../../src/node-types.json");

/// The query for syntax highlighting.
pub const HIGHLIGHTS_QUERY: &str = include_str!("../../queries/highlights.scm");

/// The query for the names that a file defines.
pub const TAGS_QUERY: &str = include_str!("../../queries/tags.scm");

/// The query for folding.
pub const FOLDS_QUERY: &str = include_str!("../../queries/folds.scm");

/// The query for indentation.
pub const INDENTS_QUERY: &str = include_str!("../../queries/indents.scm");

/// The query for text objects.
pub const TEXTOBJECTS_QUERY: &str = include_str!("../../queries/textobjects.scm");

#[cfg(test)]
mod tests {
    use super::*;
    use tree_sitter::{Parser, Query, QueryCursor, StreamingIterator};

    #[test]
    fn highlights_a_file() {
        let text = include_str!("../../test/highlight/settings.mcfg");
        let language = LANGUAGE.into();
        let mut parser = Parser::new();
        parser.set_language(&language).unwrap();
        let tree = parser.parse(text, None).unwrap();
        let query = Query::new(&language, HIGHLIGHTS_QUERY).unwrap();
        let mut names = Vec::new();
        QueryCursor::new()
            .captures(&query, tree.root_node(), text.as_bytes())
            .for_each(|(found, index)| names.push(query.capture_names()[found.captures[*index].index as usize]));
        for name in ["keyword", "module", "property", "number"] {
            assert!(names.contains(&name), "nothing is a {name}");
        }
    }

    #[test]
    fn compiles_the_other_queries() {
        for source in [TAGS_QUERY, FOLDS_QUERY, INDENTS_QUERY, TEXTOBJECTS_QUERY] {
            assert!(Query::new(&LANGUAGE.into(), source).unwrap().pattern_count() > 0);
        }
    }
}

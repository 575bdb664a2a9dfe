from pathlib import Path
from unittest import TestCase

import tree_sitter_modcfg
from tree_sitter import Language, Parser, Query, QueryCursor

LANGUAGE = Language(tree_sitter_modcfg.language())


class BindingTest(TestCase):
    def test_highlights_a_file(self):
        text = (Path(__file__).parents[3] / "test/highlight/settings.mcfg").read_bytes()
        query = Query(LANGUAGE, tree_sitter_modcfg.HIGHLIGHTS_QUERY)
        captures = QueryCursor(query).captures(Parser(LANGUAGE).parse(text).root_node)
        self.assertLessEqual({"keyword", "module", "property", "number"}, set(captures))

    def test_parses_indentation(self):
        root = Parser(LANGUAGE).parse("é:\n  - 1\n".encode()).root_node
        self.assertEqual(
            str(root),
            "(document (block_map (pair key: (word) value: (block_list (list_item value: (number))))))",
        )

import os

from setuptools import Extension, setup

PACKAGE = "tree_sitter_modcfg"

setup(
    packages=[PACKAGE, f"{PACKAGE}.queries"],
    package_dir={PACKAGE: f"bindings/python/{PACKAGE}", f"{PACKAGE}.queries": "queries"},
    package_data={PACKAGE: ["py.typed", "*.pyi"], f"{PACKAGE}.queries": ["*.scm"]},
    include_package_data=False,
    ext_modules=[
        Extension(
            f"{PACKAGE}._binding",
            sources=[f"bindings/python/{PACKAGE}/binding.c", "src/parser.c", "src/scanner.c"],
            include_dirs=["src"],
            extra_compile_args=["/std:c11", "/utf-8"] if os.name == "nt" else ["-std=c11"],
        )
    ],
    # binding.gyp builds into build/ too.
    options={"build": {"build_base": "build/python"}},
)

# Builds and installs the C library by CMakeLists.txt.
PREFIX ?= /usr/local

all:
	cmake -S . -B build/c -DCMAKE_BUILD_TYPE=Release -DCMAKE_INSTALL_PREFIX="$(PREFIX)"
	cmake --build build/c

install: all
	cmake --install build/c

clean:
	rm -rf build/c

.PHONY: all install clean

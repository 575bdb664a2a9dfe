// For `npm run test:plain`. It refuses as a browser does, so that the JavaScript engine reads every text.
WebAssembly.Instance = function refuse() {
  throw new WebAssembly.CompileError("WebAssembly is forbidden here");
};

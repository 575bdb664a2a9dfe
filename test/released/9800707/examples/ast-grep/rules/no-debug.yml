id: no-debug
language: modcfg
severity: error
message: The production module must not turn debugging on.
rule:
  pattern: "debug: true"
  inside:
    stopBy: end
    kind: module
    has: { field: name, regex: ^production$ }

# Run settings. README.md in this folder explains every key and how to override it.

inputs: auto # original, packaged, or auto: original where the files can be had
reading: published # the specification that figures show: published (as implemented), written (as described) or corrected
mirror: null # a folder or URL laid out as <owner>/<repo>/<commit>/<path>; VAXALLOC_MIRROR does the same
seed: 2020

retrieval:
  probe_seconds: 3 # how long `auto` waits for an address before it takes the packaged inputs
  timeout_seconds: 30 # a download that is silent for this long is dropped
  retries: 5
  backoff_seconds: 2 # the waits between tries double from this, unless the host names its own
  max_wait_seconds: 300 # of all those waits together; `auto` then takes the packaged inputs

figures:
  dpi: 150
  font_size: 9

studies: {} # your own questions; see examples/

"""Numba's compiler, without the work that it repeats.

Left alone, it optimises every function and makes machine code of it, and does both again in each caller. Here that
happens once, in the function that Python calls. It takes Numba's private methods, so other releases build as usual.
"""

from typing import Any

import llvmlite.binding as llvm
import numba
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler, Flags

_KNOWN_RELEASE = (0, 62) <= tuple(numba.version_info.short) <= (0, 68)

if _KNOWN_RELEASE:
    # It gathers its options one by one whenever it looks up an operator, which takes a fifth of the time.
    _DEFAULTS = {name: option.default for name, option in Flags.options.items()}
    Flags.values = lambda flags: _DEFAULTS | flags._values  # type: ignore[method-assign, assignment]


class _Library(JITCodeLibrary):
    def _optimize_functions(self, ll_module: Any) -> None:
        ll_module.data_layout = self._codegen._data_layout


class Part(_Library):
    """A function that only compiled code calls. Its callers get it as written, and it makes no code of its own."""

    def _optimize_final_module(self) -> None:
        self._shared_module = self._final_module.clone()
        for module, linkage in ((self._shared_module, "linkonce_odr"), (self._final_module, "internal")):
            for function in module.functions:
                if not function.is_declaration:
                    function.linkage = linkage
        passes = llvm.create_new_module_pass_manager()
        passes.add_global_dead_code_eliminate_pass()
        passes.run(self._final_module, self._codegen._pass_builder())


class LongLoops(_Library):
    level, vectorised = 3, True

    def _optimize_final_module(self) -> None:
        tuning = llvm.create_pipeline_tuning_options(self.level)
        tuning.loop_vectorization = tuning.loop_unrolling = self.vectorised
        tuning.loop_interleaving = tuning.slp_vectorization = False
        builder = llvm.create_pass_builder(self._codegen._tm, tuning)
        builder.getModulePassManager().run(self._final_module, builder)


class ShortLoops(LongLoops):
    """On a dozen or so entries, vectorised loops are no quicker, and take twice as long to build."""

    level, vectorised = 1, False


def built_as(library: type[_Library]) -> type[Compiler]:
    class Pipeline(Compiler):
        def define_pipelines(self) -> Any:
            self.state.library = library(self.state.targetctx.codegen(), self.state.func_id.func_qualname)
            self.state.library.enable_object_caching()
            return super().define_pipelines()

    return Pipeline if _KNOWN_RELEASE else Compiler

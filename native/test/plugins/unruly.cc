// Targets for UnrulyPluginTest that throw. Their operand says what.
#include <cstdint>
#include <exception>
#include <stdexcept>

#include "jhlo/custom_call.h"

namespace {

int32_t alive;

struct Counted {
  Counted() { alive++; }
  Counted(const Counted&) { alive++; }
  virtual ~Counted() { alive--; }
};

}  // namespace

struct Mixed : Counted, virtual std::exception {
  const char* what() const noexcept override { return "from a virtual base"; }
};

static void raise(int32_t kind) {
  Counted on_the_stack;
  if (kind == 0) throw std::out_of_range("no such row");
  if (kind == 1) throw Mixed();
  if (kind == 2) std::rethrow_exception(std::make_exception_ptr(std::runtime_error("again")));
  if (kind == 3) throw 7;
  try {
    throw Mixed();
  } catch (const std::exception&) {
  }
}

JHLO_DECLARE_TARGET(untyped, ORIGINAL);

// Gives the number of objects and exceptions that earlier calls have left behind.
JHLO_TARGET void untyped(void* out, void** in) {
  raise(*static_cast<int32_t*>(in[0]));
  *static_cast<int32_t*>(out) = alive + std::uncaught_exceptions();
}

JHLO_DECLARE_TARGET(throws_when_greeted, TYPED_FFI);

JHLO_TARGET void* throws_when_greeted(void*) { throw std::logic_error("not today"); }

// In words: a call frame's second is its extension, whose fourth is the metadata, whose fourth is
// the version.
JHLO_TARGET void* typed(int64_t*** frame) {
  if (frame[1] == nullptr) raise(0);
  frame[1][3][3] = int64_t{3} << 32;
  return nullptr;
}

// Handlers written for JAX, against jaxlib's headers. Nothing here knows of jhlo.
#include <cstdint>
#include <string>
#include <string_view>
#include <thread>

#include "xla/ffi/api/ffi.h"

namespace ffi = xla::ffi;

// Applies a polynomial to a matrix, and gives its columns' sums too. Refuses entries above a limit.
static ffi::Error Polynomial(ffi::BufferR2<ffi::F32> x, ffi::Span<const float> coefficients,
                             std::string_view label, bool negate, ffi::Dictionary all,
                             ffi::ResultBufferR2<ffi::F32> y, ffi::ResultBufferR1<ffi::F64> sums) {
  auto bounds = all.get<ffi::Dictionary>("bounds");
  if (bounds.has_error()) return bounds.error();
  auto limit = bounds->get<int64_t>("limit");
  if (limit.has_error()) return limit.error();

  int64_t rows = x.dimensions()[0], columns = x.dimensions()[1];
  for (int64_t column = 0; column < columns; column++) {
    double sum = 0;
    for (int64_t row = 0; row < rows; row++) {
      // The caller asks for the operand in column-major order.
      float entry = x.typed_data()[column * rows + row];
      if (entry > *limit) {
        return ffi::Error::InvalidArgument(std::string(label) + ": row " + std::to_string(row) +
                                           " exceeds " + std::to_string(*limit));
      }
      float value = 0;
      for (float coefficient : coefficients) value = value * entry + coefficient;
      sum += y->typed_data()[row * columns + column] = negate ? -value : value;
    }
    sums->typed_data()[column] = sum;
  }
  return ffi::Error::Success();
}

static ffi::Error PolynomialFromAttributes(ffi::BufferR2<ffi::F32> x, ffi::Dictionary all,
                                           ffi::ResultBufferR2<ffi::F32> y,
                                           ffi::ResultBufferR1<ffi::F64> sums) {
  auto coefficients = all.get<ffi::Span<const float>>("coefficients");
  auto label = all.get<std::string_view>("label");
  auto negate = all.get<bool>("negate");
  if (!coefficients || !label || !negate) return ffi::Error::InvalidArgument("bad attributes");
  return Polynomial(x, *coefficients, *label, *negate, all, y, sums);
}

XLA_FFI_DEFINE_HANDLER_SYMBOL(polynomial, PolynomialFromAttributes,
                              ffi::Ffi::Bind()
                                  .Arg<ffi::BufferR2<ffi::F32>>()
                                  .Attrs()
                                  .Ret<ffi::BufferR2<ffi::F32>>()
                                  .Ret<ffi::BufferR1<ffi::F64>>());

// Adds a step to each element in place, on another thread, after the handler has returned.
static ffi::Future AddLater(ffi::Buffer<ffi::S32>, int32_t step, ffi::ResultBuffer<ffi::S32> y) {
  ffi::Promise promise;
  ffi::Future future(promise);
  std::thread([promise, step, data = y->typed_data(), count = y->element_count()]() mutable {
    if (step == 0) return promise.SetError(ffi::Error(ffi::ErrorCode::kOutOfRange, "no step"));
    for (size_t i = 0; i < count; i++) data[i] += step;
    promise.SetAvailable();
  }).detach();
  return future;
}

XLA_FFI_DEFINE_HANDLER_SYMBOL(add_later, AddLater,
                              ffi::Ffi::Bind()
                                  .Arg<ffi::Buffer<ffi::S32>>()
                                  .Attr<int32_t>("step")
                                  .Ret<ffi::Buffer<ffi::S32>>());

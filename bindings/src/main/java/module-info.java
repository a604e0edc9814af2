/** jhlo's C kernels and their bindings, for the module {@code dev.jhlo} alone. */
module dev.jhlo.bindings {
  requires static transitive org.jspecify;

  exports dev.jhlo.bindings to
      dev.jhlo;
}

/**
 * XLA's operation set as a Java library. It calls native code, so start the JVM with {@code
 * --enable-native-access=dev.jhlo,dev.jhlo.bindings}, or {@code ALL-UNNAMED} on the class path.
 */
module dev.jhlo {
  requires dev.jhlo.bindings;
  requires static transitive org.jspecify;

  exports dev.jhlo;
  exports dev.jhlo.array;
  exports dev.jhlo.host;
  exports dev.jhlo.op;
  exports dev.jhlo.tensor;
}

module example {
  requires dev.jhlo;
}

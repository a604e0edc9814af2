package dev.jhlo.internal.plan;

/** A block of memory that holds a value, and then those that are made from it in place. */
public final class Storage {}

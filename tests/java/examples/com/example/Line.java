package com.example;

import java.io.Serializable;

public record Line(String product, int quantity) implements Serializable {}

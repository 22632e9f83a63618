package com.example;

import java.io.Serializable;

public record Household(Wallet mine, Wallet yours) implements Serializable {}

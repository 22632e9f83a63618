package com.example;

import java.io.Serializable;

public class Wallet implements Serializable {
    private static final long serialVersionUID = 1;
    public int coins = 10;
}

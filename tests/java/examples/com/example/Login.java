package com.example;

import java.io.Serializable;

public class Login implements Serializable {
    private static final long serialVersionUID = 1;
    public String userName = "ada";
    public transient String password = "open sesame";
}

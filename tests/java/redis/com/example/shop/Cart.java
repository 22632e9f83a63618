package com.example.shop;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

public class Cart implements Serializable {
    private static final long serialVersionUID = 1L;
    public List<String> items = new ArrayList<>();
    public long totalCents;
}

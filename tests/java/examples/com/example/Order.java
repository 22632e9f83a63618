package com.example;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

public class Order implements Serializable {
    private static final long serialVersionUID = 1;
    public long id;
    public String customerName;
    public Status status;
    public List<Line> lines = new ArrayList<>();
    public String note;
}

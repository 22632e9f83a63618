package com.example;

public class Device {
    public String location = "unknown";
    public boolean online;
}

package com.example;

public enum Status { OPEN, READY_TO_SHIP }

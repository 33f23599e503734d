module shop.core {
    requires static lombok;

    exports shop.core;
}

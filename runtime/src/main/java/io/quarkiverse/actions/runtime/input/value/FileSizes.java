package io.quarkiverse.actions.runtime.input.value;

/** Formats a number of bytes for people to read. */
public final class FileSizes {

    private FileSizes() {}

    /** Uses the largest of B, KB and MB that needs no fraction. */
    public static String format(long bytes) {
        long kilobytes = bytes / 1024;
        return bytes == 0 || bytes % 1024 != 0
                ? bytes + " B"
                : kilobytes % 1024 != 0 ? kilobytes + " KB" : kilobytes / 1024 + " MB";
    }
}

package io.quarkiverse.actions.runtime.http;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;

/** Undoes the {@code Content-Transfer-Encoding} of a part, however its bytes are split among the writes. */
final class TransferEncodings {
    private static final String BASE64 = "base64";
    private static final String QUOTED_PRINTABLE = "quoted-printable";

    private TransferEncodings() {}

    /** A stream that writes the decoded bytes to {@code out}. Closing it fails if they end too early. */
    static OutputStream decoding(String encoding, OutputStream out) throws MalformedPartException {
        return switch (encoding.toLowerCase(Locale.ROOT)) {
            case "", "7bit", "8bit", "binary" -> out;
            case BASE64 -> new Base64Decoder(new BufferedOutputStream(out));
            case QUOTED_PRINTABLE -> new QuotedPrintableDecoder(new BufferedOutputStream(out));
            default -> throw new MalformedPartException("binary / " + BASE64 + " / " + QUOTED_PRINTABLE);
        };
    }

    private static final class Base64Decoder extends FilterOutputStream {
        private final byte[] group = new byte[4];
        private int filled;
        private boolean padded;

        Base64Decoder(OutputStream out) {
            super(out);
        }

        @Override
        public void write(int b) throws IOException {
            if (b == '\r' || b == '\n' || b == ' ' || b == '\t') {
                return;
            } else if (padded) {
                throw new MalformedPartException(BASE64);
            }
            group[filled++] = (byte) b;
            if (filled == group.length) {
                filled = 0;
                padded = b == '=';
                try {
                    out.write(Base64.getDecoder().decode(group));
                } catch (IllegalArgumentException notBase64) {
                    throw new MalformedPartException(BASE64);
                }
            }
        }

        @Override
        public void close() throws IOException {
            super.close();
            if (filled > 0) {
                throw new MalformedPartException(BASE64);
            }
        }
    }

    private static final class QuotedPrintableDecoder extends FilterOutputStream {
        private enum State {
            TEXT,
            AFTER_EQUALS,
            AFTER_FIRST_DIGIT,
            IN_SOFT_BREAK
        }

        /** White space counts only if more follows on its line. */
        private final ByteArrayOutputStream spaces = new ByteArrayOutputStream();

        private State state = State.TEXT;
        private int firstDigit;

        QuotedPrintableDecoder(OutputStream out) {
            super(out);
        }

        @Override
        public void write(int b) throws IOException {
            int c = b & 0xFF;
            if (state == State.TEXT) {
                text(c);
            } else if (state == State.AFTER_EQUALS && HexFormat.isHexDigit(c)) {
                firstDigit = HexFormat.fromHexDigit(c);
                state = State.AFTER_FIRST_DIGIT;
            } else if (state == State.AFTER_FIRST_DIGIT && HexFormat.isHexDigit(c)) {
                out.write(firstDigit * 16 + HexFormat.fromHexDigit(c));
                state = State.TEXT;
            } else if (state != State.AFTER_FIRST_DIGIT && (c == ' ' || c == '\t' || c == '\r' || c == '\n')) {
                state = c == '\n' ? State.TEXT : State.IN_SOFT_BREAK;
            } else {
                throw new MalformedPartException(QUOTED_PRINTABLE);
            }
        }

        private void text(int c) throws IOException {
            if (c == ' ' || c == '\t') {
                spaces.write(c);
                return;
            } else if (c != '\r' && c != '\n') {
                spaces.writeTo(out);
            }
            spaces.reset();
            if (c == '=') {
                state = State.AFTER_EQUALS;
            } else {
                out.write(c);
            }
        }

        @Override
        public void close() throws IOException {
            super.close();
            if (state == State.AFTER_FIRST_DIGIT) {
                throw new MalformedPartException(QUOTED_PRINTABLE);
            }
        }
    }
}

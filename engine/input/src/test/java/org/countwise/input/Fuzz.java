package org.countwise.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import org.countwise.shared.text.InputException;

/** Seeded damage to a file. */
public final class Fuzz {
    private static final byte[] TELLING = "\"',;\t\n\r .-0919eE{}[]:&*#!NA\0".getBytes(UTF_8);

    private Fuzz() {}

    /** How many damaged copies the reader refuses. Anything but a result or an {@link InputException} fails the test. */
    public static int refusals(byte[] sample, int rounds, Consumer<byte[]> reader) {
        int refused = 0;
        for (int round = 0; round < rounds; round++) {
            try {
                reader.accept(damaged(sample, new Random(round)));
            } catch (InputException e) {
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError("damage from seed " + round + " crashed the reader", e);
            }
        }
        return refused;
    }

    private static byte[] damaged(byte[] sample, Random random) {
        byte[] bytes = sample.clone();
        for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
            // Headers are at the start, so it gets more than its share.
            int at = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(bytes.length, 2000));
            int from = random.nextInt(bytes.length);
            switch (random.nextInt(8)) {
                case 0 -> bytes = Arrays.copyOf(bytes, at + 1);
                case 1 ->
                    System.arraycopy(
                            bytes, from, bytes, at, Math.min(random.nextInt(100), bytes.length - Math.max(at, from)));
                case 2, 3 -> bytes[at] = (byte) random.nextInt();
                default -> bytes[at] = TELLING[random.nextInt(TELLING.length)];
            }
        }
        return bytes;
    }
}

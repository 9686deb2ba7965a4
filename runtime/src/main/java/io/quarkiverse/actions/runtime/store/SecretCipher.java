package io.quarkiverse.actions.runtime.store;

import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.text.Digests;
import io.quarkus.runtime.LaunchMode;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.inject.Singleton;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jboss.logging.Logger;

/** Encrypts what holds a secret input, with AES-GCM, so that it opens only as the draft that it was written for. */
@Singleton
public final class SecretCipher {

    static final String MARK = "aes:";
    private static final Logger LOG = Logger.getLogger(SecretCipher.class);

    private static final String SETTING = "quarkus.actions.store.encryption-key";
    private static final int MIN_KEY_LENGTH = 32;
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BITS = 128;

    private final SecureRandom random = new SecureRandom();
    private final Optional<String> key;
    private final Set<String> warnedOf = ConcurrentHashMap.newKeySet();

    SecretCipher(ActionsConfig config, LaunchMode mode) {
        this.key = config.store()
                .encryptionKey()
                .or(() -> Optional.of("a key for dev and test mode, which protects nothing")
                        .filter(known -> mode.isDevOrTest()));
    }

    /** Whether a password that is not marked as secret is stored encrypted, which it is if there is a good key. */
    public boolean encryptsPasswordsOf(String action) {
        warnUnlessKeyed(action);
        return goodKey().isPresent();
    }

    /** Warns once for each action that it would store a password unencrypted. */
    public void warnUnlessKeyed(String action) {
        if (goodKey().isEmpty() && warnedOf.add(action)) {
            LOG.warnf(
                    "%s stores a password unencrypted with its drafts and background runs. Set %s to at least %d random characters.",
                    action, SETTING, MIN_KEY_LENGTH);
        }
    }

    private Optional<String> goodKey() {
        return key.filter(text -> text.length() >= MIN_KEY_LENGTH);
    }

    /** Fails unless there is a good key. */
    public String requireKey(String action) {
        return goodKey()
                .orElseThrow(() -> new ConfigurationException(
                        action + " stores a secret input. Set " + SETTING + " to at least " + MIN_KEY_LENGTH
                                + " random characters.",
                        Set.of(SETTING)));
    }

    public String close(String text, UUID draft, String action) {
        byte[] nonce = new byte[NONCE_BYTES];
        random.nextBytes(nonce);
        try {
            byte[] sealed = cipher(Cipher.ENCRYPT_MODE, requireKey(action), nonce, draft)
                    .doFinal(text.getBytes(StandardCharsets.UTF_8));
            return MARK
                    + Base64.getEncoder()
                            .encodeToString(ByteBuffer.allocate(NONCE_BYTES + sealed.length)
                                    .put(nonce)
                                    .put(sealed)
                                    .array());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    public static boolean isClosed(String stored) {
        return stored.startsWith(MARK);
    }

    /** A text that was not encrypted as it is, and nothing for one that was under another key. */
    public Optional<String> open(String stored, UUID draft) {
        if (!isClosed(stored)) {
            return Optional.of(stored);
        }
        byte[] bytes = Base64.getDecoder().decode(stored.substring(MARK.length()));
        try {
            Cipher cipher = cipher(Cipher.DECRYPT_MODE, key.orElse(""), Arrays.copyOf(bytes, NONCE_BYTES), draft);
            return Optional.of(
                    new String(cipher.doFinal(bytes, NONCE_BYTES, bytes.length - NONCE_BYTES), StandardCharsets.UTF_8));
        } catch (GeneralSecurityException otherKey) {
            LOG.warnf("The draft %s was written under another %s, and counts as expired", draft, SETTING);
            return Optional.empty();
        }
    }

    private static Cipher cipher(int mode, String key, byte[] nonce, UUID draft) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(
                mode,
                new SecretKeySpec(Digests.start().digest(key.getBytes(StandardCharsets.UTF_8)), "AES"),
                new GCMParameterSpec(TAG_BITS, nonce));
        cipher.updateAAD(draft.toString().getBytes(StandardCharsets.US_ASCII));
        return cipher;
    }
}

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

/** Encrypts drafts that hold a secret input, with AES-GCM. The id of the draft is authenticated, so the text cannot be copied into another. */
@Singleton
public final class SecretCipher {

    static final String PREFIX = "aes:";
    private static final Logger LOG = Logger.getLogger(SecretCipher.class);

    private static final String SETTING = "quarkus.actions.store.encryption-key";
    private static final int MIN_KEY_LENGTH = 32;
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BITS = 128;

    private final SecureRandom random = new SecureRandom();
    private final Optional<String> encryptionKey;
    private final Set<String> warnedOf = ConcurrentHashMap.newKeySet();

    SecretCipher(ActionsConfig config, LaunchMode mode) {
        this.encryptionKey = config.store()
                .encryptionKey()
                .or(() -> Optional.of("a key for dev and test mode, which protects nothing")
                        .filter(known -> mode.isDevOrTest()));
    }

    /** Whether a password that is not marked as secret is stored encrypted, which it is if a long enough encryption key is set. */
    public boolean encryptsPasswordsOf(String action) {
        warnIfNoKey(action);
        return usableKey().isPresent();
    }

    /** Warns once for each action that it would store a password unencrypted. */
    public void warnIfNoKey(String action) {
        if (usableKey().isEmpty() && warnedOf.add(action)) {
            LOG.warnf(
                    "%s stores a password unencrypted with its drafts and background runs. Set %s to at least %d random characters.",
                    action, SETTING, MIN_KEY_LENGTH);
        }
    }

    private Optional<String> usableKey() {
        return encryptionKey.filter(text -> text.length() >= MIN_KEY_LENGTH);
    }

    /** The encryption key. It fails if none is set, or one that is too short. */
    public String requireKey(String action) {
        return usableKey()
                .orElseThrow(() -> new ConfigurationException(
                        action + " stores a secret input. Set " + SETTING + " to at least " + MIN_KEY_LENGTH
                                + " random characters.",
                        Set.of(SETTING)));
    }

    public String encrypt(String text, UUID draft, String action) {
        byte[] nonce = new byte[NONCE_BYTES];
        random.nextBytes(nonce);
        try {
            byte[] sealed = cipher(Cipher.ENCRYPT_MODE, requireKey(action), nonce, draft)
                    .doFinal(text.getBytes(StandardCharsets.UTF_8));
            return PREFIX
                    + Base64.getEncoder()
                            .encodeToString(ByteBuffer.allocate(NONCE_BYTES + sealed.length)
                                    .put(nonce)
                                    .put(sealed)
                                    .array());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    public static boolean isEncrypted(String stored) {
        return stored.startsWith(PREFIX);
    }

    /** Gives a text that was not encrypted unchanged, and nothing if it was encrypted with another key. */
    public Optional<String> decrypt(String stored, UUID draft) {
        if (!isEncrypted(stored)) {
            return Optional.of(stored);
        }
        byte[] bytes = Base64.getDecoder().decode(stored.substring(PREFIX.length()));
        try {
            Cipher cipher =
                    cipher(Cipher.DECRYPT_MODE, encryptionKey.orElse(""), Arrays.copyOf(bytes, NONCE_BYTES), draft);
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

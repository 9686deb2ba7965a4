package io.quarkiverse.actions.test.run;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Selected;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.hibernate.annotations.Immutable;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;

/** An entity whose values are stored with a new salt each time, as encrypted values are, and an action on it. */
public class Vaults {

    /** It has no {@code equals}. */
    public static class Secret {
        public final List<String> words = new ArrayList<>();
    }

    /** Its {@code equals} sees no change. */
    public static class Pin extends Secret {
        @Override
        public boolean equals(Object other) {
            return other instanceof Pin;
        }

        @Override
        public int hashCode() {
            return 0;
        }
    }

    /** It is salted by its JSON serializer, not by a converter. */
    public static class Token {
        private String text;

        @JsonCreator
        Token(@JsonProperty("salted") String salted) {
            text = salted.substring(salted.indexOf(':') + 1);
        }

        @JsonProperty("salted")
        String salted() {
            return UUID.randomUUID() + ":" + text;
        }

        void append(String more) {
            text += more;
        }
    }

    public static class SecretCipher implements AttributeConverter<Secret, String> {
        @Override
        public String convertToDatabaseColumn(Secret secret) {
            return encrypt(secret);
        }

        @Override
        public Secret convertToEntityAttribute(String stored) {
            return decrypt(stored, new Secret());
        }
    }

    /** Tells Hibernate that it need not copy the value. */
    @Immutable
    public static class UncopiedCipher extends SecretCipher {}

    /** Never reveals what it has stored. */
    public static class WriteOnlyCipher extends SecretCipher {
        @Override
        public Secret convertToEntityAttribute(String stored) {
            return stored == null ? null : new Secret();
        }
    }

    public static class PinCipher implements AttributeConverter<Pin, String> {
        @Override
        public String convertToDatabaseColumn(Pin pin) {
            return encrypt(pin);
        }

        @Override
        public Pin convertToEntityAttribute(String stored) {
            return decrypt(stored, new Pin());
        }
    }

    static String encrypt(Secret secret) {
        return secret == null ? null : UUID.randomUUID() + ":" + String.join(" ", secret.words);
    }

    static <S extends Secret> S decrypt(String stored, S secret) {
        if (stored == null) {
            return null;
        }
        secret.words.addAll(List.of(stored.substring(stored.indexOf(':') + 1).split(" ")));
        return secret;
    }

    @Entity(name = "Vault")
    public static class Vault extends Legacy.Row {
        public int visits;

        @Convert(converter = SecretCipher.class)
        public Secret secret;

        @Convert(converter = PinCipher.class)
        public Pin pin;

        @Convert(converter = UncopiedCipher.class)
        public Secret uncopied;

        @Convert(converter = SecretCipher.class)
        @Column(updatable = false)
        public Secret fixed;

        @Convert(converter = WriteOnlyCipher.class)
        public Secret hidden;

        @JdbcTypeCode(SqlTypes.JSON)
        public Token token;

        @ElementCollection
        @Convert(converter = Legacy.Salted.class)
        public List<String> notes;
    }

    /** What a test has {@link #visitEach} do. */
    static volatile Consumer<Vault> visit;

    @Action(
            expose = {},
            bulk = Bulk.EACH)
    void visitEach(@Selected Vault vault) {
        visit.accept(vault);
    }
}

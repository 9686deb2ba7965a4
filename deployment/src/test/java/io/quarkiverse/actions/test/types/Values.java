package io.quarkiverse.actions.test.types;

import io.quarkiverse.actions.Rejection;
import io.vertx.core.json.JsonArray;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Converter;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.List;

/** The application's own types in a {@link Specimen}. None of the classes has {@code toString} or {@code equals}. */
public final class Values {

    private Values() {}

    public enum Rating {
        G,
        PG,
        PG_13
    }

    public enum Mood {
        HAPPY,
        SAD
    }

    public static class Note {
        public String text;
    }

    public static class Opaque implements Serializable {
        private static final long serialVersionUID = 1L;
    }

    public static final class Sku {
        final String code;

        Sku(String code) {
            this.code = code;
        }
    }

    public static final class Money {
        final long cents;

        Money(long cents) {
            this.cents = cents;
        }
    }

    public static class SkuConverter implements AttributeConverter<Sku, String> {
        @Override
        public String convertToDatabaseColumn(Sku sku) {
            return sku == null ? null : sku.code;
        }

        @Override
        public Sku convertToEntityAttribute(String code) {
            if (code != null && !code.contains("-")) {
                throw new IllegalArgumentException("An internal detail");
            }
            return code == null ? null : new Sku(code);
        }
    }

    @Converter(autoApply = true)
    public static class MoneyConverter implements AttributeConverter<Money, Long> {
        @Override
        public Long convertToDatabaseColumn(Money money) {
            if (money != null && money.cents < 0) {
                throw new Rejection("Must not be a debt");
            }
            return money == null ? null : money.cents;
        }

        @Override
        public Money convertToEntityAttribute(Long cents) {
            return cents == null ? null : new Money(cents);
        }
    }

    public static class MonthConverter implements AttributeConverter<YearMonth, Integer> {
        @Override
        public Integer convertToDatabaseColumn(YearMonth month) {
            return month == null ? null : month.getYear() * 100 + month.getMonthValue();
        }

        @Override
        public YearMonth convertToEntityAttribute(Integer number) {
            return number == null ? null : YearMonth.of(number / 100, number % 100);
        }
    }

    public static class ListConverter implements AttributeConverter<List<String>, String> {
        @Override
        public String convertToDatabaseColumn(List<String> steps) {
            return steps == null ? null : new JsonArray(steps).encode();
        }

        @Override
        public List<String> convertToEntityAttribute(String json) {
            return json == null
                    ? null
                    : new JsonArray(json).stream().map(String.class::cast).toList();
        }
    }
}

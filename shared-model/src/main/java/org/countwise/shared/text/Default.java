package org.countwise.shared.text;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives a record's component a default in JSON. The key is left out when it has this value, and an absent key is read as this value. So
 * the component is never null, and a new key changes no record that does not use it.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.PARAMETER, ElementType.FIELD})
@JacksonAnnotationsInside
@JsonInclude(JsonInclude.Include.NON_EMPTY)
@JsonSerialize(using = DefaultJson.Writer.class)
@JsonDeserialize(using = DefaultJson.Reader.class)
public @interface Default {
    /** The default value, written as JSON. A string needs no quotes. */
    String value();
}

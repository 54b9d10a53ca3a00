/**
 * A cache for protocols to keep their copies in.
 *
 * <p>Start at {@code LruCache}.
 */
package consens.cache;

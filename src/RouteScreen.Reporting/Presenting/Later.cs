using System.Collections;

namespace RouteScreen.Reporting;

/// <summary>Lists that are made when first read, so that a terminal summary pays for no buffer, plot or long table.</summary>
internal static class Later
{
    public static IReadOnlyList<T> List<T>(Func<IEnumerable<T>> make) => new Deferred<T>(new Lazy<T[]>(() => [.. make()]));

    private sealed class Deferred<T>(Lazy<T[]> items) : IReadOnlyList<T>
    {
        public int Count => items.Value.Length;

        public T this[int index] => items.Value[index];

        public IEnumerator<T> GetEnumerator() => items.Value.AsEnumerable().GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}

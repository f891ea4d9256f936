using CsCheck;

namespace RouteScreen.Tests;

/// <summary>Property checks that try the same cases on every run. CsCheck's own seed fixes only the first case.</summary>
internal static class Seeded
{
    public static void ForAll<T>(this Gen<T> cases, Action<T> check, int iter = 100)
    {
        var random = new PCG(1, 1);
        for (var i = 0; i < iter; i++)
        {
            var value = cases.Generate(random, null, out _);
            try
            {
                check(value);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Case {i} fails: {Check.Print(value)}", failure);
            }
        }
    }

    /// <summary>As above. A case that fails is made simpler for as long as it still fails, and the simplest is reported.</summary>
    /// <param name="cases">The generator.</param>
    /// <param name="simpler">The cases that are one step simpler than a given one.</param>
    /// <param name="check">Throws if the property does not hold.</param>
    /// <param name="iter">How many cases to try.</param>
    public static void ForAll<T>(this Gen<T> cases, Func<T, IEnumerable<T>> simpler, Action<T> check, int iter)
    {
        var random = new PCG(1, 1);
        for (var i = 0; i < iter; i++)
        {
            var value = cases.Generate(random, null, out _);
            if (Failure(value) is not { } failure)
            {
                continue;
            }

            while (simpler(value).Select(each => (Value: each, Failure: Failure(each))).FirstOrDefault(each => each.Failure is not null)
                is { Failure: not null } next)
            {
                (value, failure) = next;
            }

            throw new PropertyFailure(value, $"Case {i} fails, and shrinks to:\n{value}", failure);
        }

        Exception Failure(T value) => Record.Exception(() => check(value));
    }

    public static void ForAll<T1, T2>(this Gen<(T1, T2)> cases, Action<T1, T2> check, int iter = 100) =>
        cases.ForAll(each => check(each.Item1, each.Item2), iter);

    public static void ForAll<T1, T2, T3>(this Gen<(T1, T2, T3)> cases, Action<T1, T2, T3> check, int iter = 100) =>
        cases.ForAll(each => check(each.Item1, each.Item2, each.Item3), iter);
}

internal sealed class PropertyFailure(object simplest, string message, Exception cause) : Exception(message, cause)
{
    public object Simplest => simplest;
}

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

    public static void ForAll<T1, T2>(this Gen<(T1, T2)> cases, Action<T1, T2> check, int iter = 100) =>
        cases.ForAll(each => check(each.Item1, each.Item2), iter);

    public static void ForAll<T1, T2, T3>(this Gen<(T1, T2, T3)> cases, Action<T1, T2, T3> check, int iter = 100) =>
        cases.ForAll(each => check(each.Item1, each.Item2, each.Item3), iter);
}

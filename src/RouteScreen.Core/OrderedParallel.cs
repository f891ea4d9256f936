using System.Runtime.ExceptionServices;

namespace RouteScreen;

/// <summary>Parallel work whose results, and whose first error, do not depend on the number of threads.</summary>
internal static class OrderedParallel
{
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> work, CancellationToken cancel = default)
    {
        var results = new TResult[items.Count];
        var errors = new ExceptionDispatchInfo?[items.Count];
        var options = new ParallelOptions { CancellationToken = cancel, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, items.Count, options, (index, loop) =>
        {
            try
            {
                results[index] = work(items[index]);
            }
            catch (Exception error)
            {
                errors[index] = ExceptionDispatchInfo.Capture(error);
                loop.Break();
            }
        });
        Array.Find(errors, error => error is not null)?.Throw();
        return results;
    }
}

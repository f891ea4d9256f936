using System.Runtime.ExceptionServices;

namespace RouteScreen;

/// <summary>Parallel work whose results, and whose first error, do not depend on the number of threads.</summary>
internal static class OrderedParallel
{
    /// <summary>Runs unlike tasks side by side.</summary>
    public static void Each(IReadOnlyList<Action> tasks, CancellationToken cancel = default) => Map(tasks, task =>
    {
        task();
        return task;
    }, cancel);

    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> work, CancellationToken cancel = default)
    {
        var results = new TResult[items.Count];
        var errors = new ExceptionDispatchInfo?[items.Count];
        var (taken, failed) = (-1, false);

        // Items are taken one at a time and in order, since a few may cost far more than the rest. The caller works too.
        void Drain()
        {
            while (!Volatile.Read(ref failed)
                && !cancel.IsCancellationRequested
                && Interlocked.Increment(ref taken) is var index
                && index < results.Length)
            {
                try
                {
                    results[index] = work(items[index]);
                }
                catch (Exception error)
                {
                    errors[index] = ExceptionDispatchInfo.Capture(error);
                    Volatile.Write(ref failed, true);
                }
            }
        }

        var helpers = new Task[Math.Max(0, Math.Min(items.Count, Environment.ProcessorCount) - 1)];
        for (var i = 0; i < helpers.Length; i++)
        {
            helpers[i] = Task.Run(Drain, CancellationToken.None);
        }

        Drain();

        // Waiting without a token lets a helper that has not started run here, and find nothing left to do.
        Array.ForEach(helpers, helper => helper.Wait(CancellationToken.None));
        cancel.ThrowIfCancellationRequested();
        Array.Find(errors, error => error is not null)?.Throw();
        return results;
    }
}

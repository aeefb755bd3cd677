namespace Provenance.Studies.Tests.Support;

public static class Eventually
{
    /// <summary>Only there so that a broken test ends. No test depends on how fast anything is.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(5);

    public static async Task<T> Get<T>(Func<Task<T>> read, Func<T, bool> condition)
    {
        using var giveUp = new CancellationTokenSource(Patience);
        for (; ; await Task.Delay(50))
        {
            var value = await read();
            if (condition(value))
                return value;
            Assert.False(giveUp.IsCancellationRequested, $"It never came about. The last value was {value}.");
        }
    }
}

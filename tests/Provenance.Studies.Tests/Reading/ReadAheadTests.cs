using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Tests.Reading;

public class ReadAheadTests
{
    [Fact]
    public async Task A_fault_comes_after_every_item_before_it()
    {
        var items = AsyncEnumerable.Range(0, 5000).Select(item => item < 4321 ? item : throw new InvalidDataException());
        var seen = new List<int>();

        await Assert.ThrowsAsync<InvalidDataException>(async () =>
        {
            await foreach (var item in items.Ahead(_ => 1000))
                seen.Add(item);
        });

        Assert.Equal(Enumerable.Range(0, 4321), seen);
    }

    [Fact]
    public async Task Large_items_are_made_only_a_few_ahead_and_no_more_once_the_reader_has_left()
    {
        var made = 0;

        var first = await AsyncEnumerable.InfiniteSequence(0, 1).Select(_ => ++made).Ahead(_ => 32 << 20).FirstAsync();

        Assert.Equal(1, first);
        Assert.InRange(made, 1, 6);
    }
}

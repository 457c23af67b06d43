namespace Retort.Compilation;

/// <summary>Things that are costly to make, each used by one thread at a time.</summary>
internal sealed class Pool<T>(Func<T> make)
    where T : class
{
    private readonly Stack<T> idle = [];

    public T Take()
    {
        lock (idle)
        {
            if (idle.TryPop(out T? item))
                return item;
        }

        return make();
    }

    public void Return(T item)
    {
        lock (idle)
            idle.Push(item);
    }
}
